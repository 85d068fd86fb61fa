// Maps: counting by integer and by string keys.
$ `stdlib/std/hashmap.nu`
$ `stdlib/core/option.nu`
: ~ i total 0

@ main → v {
    : i size 1000
    : *s words ( alloc [s] 5000 )
    : ~ i k 0
    ~ < k 5000 {
        = . words k ( nurl_str_cat `word` ( nurl_str_int * k 7919 ) )
        = k + k 1
    }
    : ( HashMap i i ) numbers ( map_new [i i] )
    : ( HashMap s i ) named ( map_new [s i] )
    : hash_number \ i x → i { ( hash_int x ) }
    : same_number \ i x i y → b { ( eq_int x y ) }
    : hash_word \ s x → i { ( hash_string x ) }
    : same_word \ s x s y → b { ( eq_string x y ) }
    : ~ i state 1
    = k 0
    ~ < k size {
        = state % + * state 1103515245 12345 2147483648
        : i key * % / state 256 100000 31
        ( map_set [i i]
            numbers
            key
            + ( opt_unwrap_or [i] ( map_get [i i] numbers key hash_number same_number ) 0 ) 1
            hash_number
            same_number
        )
        : i at % key 5000
        : s word . words at
        ( map_set [s i]
            named
            word
            + ( opt_unwrap_or [i] ( map_get [s i] named word hash_word same_word ) 0 ) 1
            hash_word
            same_word
        )
        = k + k 1
    }
    ( map_each [i i] numbers \ i key i n → v { = total + total * key n } )
    ( map_each [s i] named \ s key i n → v { = total + total * ( strlen key ) n } )
    ( nurl_print_int total )
}
