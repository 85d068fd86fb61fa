// Fills paragraphs of generated words to a width, and prints them with numbered lines.
$ `stdlib/core/string.nu`

@ fill ( Vec s ) words i width → ( Vec String ) {
    : lines ( vec_new [String] )
    : ~ line ( string_new )
    ~ word words {
        ? > ( string_len line ) 0 {
            ? <= + + ( string_len line ) 1 ( nurl_str_len word ) width {
                ( string_push_char line 32 )
            } {
                ( vec_push [String] lines line )
                = line ( string_new )
            }
        } {}
        ( string_push_str line word )
    }
    ( vec_push [String] lines line )
    lines
}

@ paragraph i seed → ( Vec s ) {
    : vocabulary [ s | `a` `of` `the` `mill` `river` `bridge` `harbour` `mountain` ]
    : words ( vec_new [s] )
    : ~ state seed
    ~ < ( vec_len [s] words ) 200 {
        = state % * state 48271 2147483647
        ( vec_push [s] words . vocabulary % % state 1009 8 )
    }
    words
}

@ main → v {
    : ~ seed 1
    ~ <= seed 8000 {
        : words ( paragraph seed )
        : lines ( fill words + 40 % seed 33 )
        : ~ number 1
        ~ line lines {
            ( printf `%ld: %s\n` number ( string_data line ) )
            ( string_free line )
            = number + number 1
        }
        ( vec_free [String] lines )
        ( vec_free [s] words )
        = seed + seed 1
    }
}
