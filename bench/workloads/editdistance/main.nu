// A spelling checker: finds the nearest word of a dictionary to each typo, by edit distance.
$ `stdlib/core/string.nu`

@ make_word i seed → String {
    : word ( string_new )
    : ~ state seed
    ~ < ( string_len word ) + 5 % seed 7 {
        = state % * state 48271 2147483647
        ( string_push_char word ( nurl_str_get `etaoinshrdlu` % % state 1009 12 ) )
    }
    word
}

@ smaller i x i y → i { ? < x y x y }

@ distance String one String other → i {
    : width ( string_len other )
    : row # *i ( nurl_alloc * + width 1 Z i )
    : ~ x 0
    ~ <= x width {
        = . row x x
        = x + x 1
    }
    : ~ y 0
    ~ < y ( string_len one ) {
        : ~ diagonal . row 0
        = . row 0 + y 1
        = x 0
        ~ < x width {
            : replaced ? == ( string_get one y ) ( string_get other x ) diagonal + diagonal 1
            = diagonal . row + x 1
            = . row + x 1 ( smaller replaced + ( smaller diagonal . row x ) 1 )
            = x + x 1
        }
        = y + y 1
    }
    : result . row width
    ( nurl_free row )
    result
}

@ main → v {
    : dictionary ( vec_new [String] )
    : ~ seed 1
    ~ <= seed 1000 {
        ( vec_push [String] dictionary ( make_word seed ) )
        = seed + seed 1
    }
    = seed 5000
    ~ < seed 5060 {
        : typo ( make_word seed )
        : ~ nearest ``
        : ~ least 100
        ~ word dictionary {
            : edits ( distance typo word )
            ? < edits least {
                = nearest ( string_data word )
                = least edits
            } {}
        }
        ( printf `%s %s %ld\n` ( string_data typo ) nearest least )
        ( string_free typo )
        = seed + seed 1
    }
}
