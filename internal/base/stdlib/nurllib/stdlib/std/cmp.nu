// Orderings, which give -1, 0 or 1, and what follows from them.
$ `stdlib/core/string.nu`

// Orders two integers.
@ cmp_int i x i y → i { ? < x y -1 > x y }

// Orders two floats. A NaN ties with everything.
@ cmp_float f x f y → i { ? < x y -1 > x y }

// Orders two C strings by their bytes.
@ cmp_str s x s y → i { ( nurl_str_cmp x y ) }

// Orders two Strings by their bytes.
@ cmp_string String x String y → i {
    : i order ( memcmp
        ( string_data x )
        ( string_data y )
        ( min_i ( string_len x ) ( string_len y ) )
    )
    ? order ( cmp_int order 0 ) ( cmp_int ( string_len x ) ( string_len y ) )
}

// The lesser integer.
@ min_i i x i y → i { ? < x y x y }

// The greater integer.
@ max_i i x i y → i { ? > x y x y }

// The lesser float.
@ min_f f x f y → f { ? < x y x y }

// The greater float.
@ max_f f x f y → f { ? > x y x y }

// The nearest integer to x from low to high.
@ clamp_i i x i low i high → i { ? < x low low ? > x high high x }

// The nearest float to x from low to high.
@ clamp_f f x f low f high → f { ? < x low low ? > x high high x }

// A program may define the names below for itself.

// The lesser by a comparator. A tie gives the first.
@ min_by [A] A x A y ( @ i A A ) compare → A { ? <= ( compare x y ) 0 x y }

// The greater by a comparator. A tie gives the first.
@ max_by [A] A x A y ( @ i A A ) compare → A { ? >= ( compare x y ) 0 x y }

// The nearest to x from low to high, by a comparator.
@ clamp_by [A] A x A low A high ( @ i A A ) compare → A {
    ? < ( compare x low ) 0 low ? > ( compare x high ) 0 high x
}
