// Orderings, which give -1, 0 or 1, and what follows from them.
$ `stdlib/core/string.nu`

@ cmp_int i x i y → i { ? < x y -1 > x y }

@ cmp_float f x f y → i { ? < x y -1 > x y }

@ cmp_str s x s y → i { ( nurl_str_cmp x y ) }

@ cmp_string String x String y → i {
    : i order ( memcmp
        ( string_data x )
        ( string_data y )
        ( min_i ( string_len x ) ( string_len y ) )
    )
    ? order ( cmp_int order 0 ) ( cmp_int ( string_len x ) ( string_len y ) )
}

@ min_i i x i y → i { ? < x y x y }

@ max_i i x i y → i { ? > x y x y }

@ min_f f x f y → f { ? < x y x y }

@ max_f f x f y → f { ? > x y x y }

@ clamp_i i x i low i high → i { ? < x low low ? > x high high x }

@ clamp_f f x f low f high → f { ? < x low low ? > x high high x }
