// Limits, arithmetic and parsing for `i`. Results wrap.
$ `stdlib/core/errors.nu`

: i INT_MAX 9223372036854775807
: i INT_MIN -9223372036854775808

@ int_abs i number → i { ? < number 0 - 0 number number }

@ int_sign i number → i { ? < number 0 -1 > number 0 }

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

@ int_parse s text → !i ParseErr { ( __parse_int text ( strlen text ) ) }
