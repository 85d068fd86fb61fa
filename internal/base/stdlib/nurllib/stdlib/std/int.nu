// Limits, arithmetic and parsing for `i`. Results wrap.
$ `stdlib/core/errors.nu`

: i INT_MAX 9223372036854775807
: i INT_MIN -9223372036854775808

// The size, without a sign.
@ int_abs i number → i { ? < number 0 - 0 number number }

// -1, 0 or 1.
@ int_sign i number → i { ? < number 0 -1 > number 0 }

// A base to a power. It is 0 for a negative power.
@ int_pow i base i power → i {
    : ~ i product >= power 0
    : ~ square base
    : ~ left power
    ~ > left 0 {
        ? & left 1 { = product * product square } {}
        = square * square square
        = left >> left 1
    }
    product
}

// Reads an optional sign and digits. Empty if nothing follows the sign; BadFormat for any other byte.
@ int_parse s text → !i ParseErr { ( __parse_int text ( strlen text ) ) }

// A program may define the names below for itself.
$ `stdlib/core/char.nu`

// The greatest common divisor, without a sign. That of 0 and 0 is 0.
@ int_gcd i x i y → i {
    : ~ u64 divisor ( int_abs x )
    : ~ u64 rest ( int_abs y )
    ~ != rest 0 {
        : next % divisor rest
        = divisor rest
        = rest next
    }
    divisor
}

// The least common multiple, without a sign. It is 0 if either number is.
@ int_lcm i x i y → i { ? | == x 0 == y 0 0 ( int_abs * / x ( int_gcd x y ) y ) }

// The square root, rounded down. It is 0 for a negative number.
@ int_isqrt i number → i {
    ? <= number 0 { ^ 0 } {}
    // A float's root is at most one too large, since the number was rounded to 53 bits.
    : root # i ( sqrt # f number )
    ? > root / number root - root 1 root
}

// INT_MIN, by its older name.
@ int_min_val → i { INT_MIN }
