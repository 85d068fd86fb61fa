// Lists the commonest words of standard input. An argument says how many.
$ `stdlib/core/io.nu`
$ `stdlib/std/hashmap.nu`

: Entry {
    s word
    i count
}

// The words, which point into the text, and how often each occurs.
@ count_words String text → ( HashMap s i ) {
    : hash \ s word → i { ( hash_string word ) }
    : same \ s x s y → b { ( eq_string x y ) }
    : counts ( map_new [s i] )
    : *u bytes ( string_data text )
    : ~ start 0
    : ~ at 0
    ~ <= at ( string_len text ) {
        ? ( is_alpha . bytes at ) {
            = . bytes at | . bytes at 32
        } {
            = . bytes at 0
            ? > at start {
                : word # s + # i bytes start
                : seen ?? ( map_get [s i] counts word hash same ) {
                    T n → n
                    F → 0
                }
                ( map_set [s i] counts word + seen 1 hash same )
            } {}
            = start + at 1
        }
        = at + at 1
    }
    counts
}

@ comes_first Entry x Entry y → b {
    ? != . x count . y count > . x count . y count < ( nurl_str_cmp . x word . y word ) 0
}

// Keeps the best entries in order, and no more than `most`.
@ offer ( Vec Entry ) best Entry entry i most → v {
    : ~ at ( vec_len [Entry] best )
    ~ & > at 0 ( comes_first entry . ( vec_data [Entry] best ) - at 1 ) { = at - at 1 }
    ( vec_insert [Entry] best at entry )
    ? > ( vec_len [Entry] best ) most ( vec_pop [Entry] best ) {}
}

@ main → v {
    : most ? > ( nurl_argc ) 1 ( nurl_str_to_int ( nurl_argv 1 ) ) 5
    : text ( read_all_stdin )
    : counts ( count_words text )
    : best ( vec_new [Entry] )
    ; {
        ( vec_free [Entry] best )
        ( map_free [s i] counts )
        ( string_free text )
    }
    ( map_each [s i] counts \ s word i count → v { ( offer best @ Entry { word count } most ) } )
    ~ entry best { ( printf `%4ld %s\n` . entry count . entry word ) }
    ( printf `%ld different words\n` ( map_len [s i] counts ) )
}
