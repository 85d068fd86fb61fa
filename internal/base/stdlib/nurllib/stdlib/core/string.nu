// Growable text. Copies of a String share its bytes, which always end in a NUL.
$ `stdlib/core/errors.nu`
$ `stdlib/core/vec.nu`
$ `stdlib/core/char.nu`

: String { s ctl }

// What `ctl` points at. The capacity counts the NUL.
: __Text {
    *u data
    i length
    i capacity
}

// Makes room for more bytes.
@ __text_grow *__Text text i more → v {
    : needed + + . text length more 1
    = . text capacity ? > needed * . text capacity 2 needed * . text capacity 2
    = . text data ( __needed ( nurl_realloc . text data . text capacity ) )
}

@ __string_at String t i offset → s { # s + # i . # *__Text . t ctl data offset }

// The offset of the first match at or after from, or -1.
@ __string_find String t i from s part i bytes → i {
    ? == bytes 0 { ^ from } {}
    : s found ( memmem ( __string_at t from ) - ( string_len t ) from part bytes )
    ? found - # i found # i ( string_data t ) -1
}

// An empty String.
@ string_new → String { ( string_with_cap 15 ) }

// An empty String with room for so many bytes.
@ string_with_cap i bytes → String {
    : *__Text text ( nurl_alloc Z __Text )
    : room ? > bytes 0 + bytes 1 1
    = . text 0 @ __Text { ( nurl_alloc room ) 0 room }
    = . . text data 0 0
    @ String { text }
}

// A copy of a C string.
@ string_from s text → String { ( string_from_bytes text ( strlen text ) ) }

// A copy of so many bytes.
@ string_from_bytes *u bytes i count → String {
    : t ( string_with_cap count )
    ( string_push_bytes t bytes count )
    t
}

// A copy that shares nothing.
@ string_clone String t → String { ( string_from_bytes ( string_data t ) ( string_len t ) ) }

// Frees the bytes and the handle.
@ string_free String t → v {
    ( nurl_free ( string_data t ) )
    ( nurl_free . t ctl )
}

// The number of bytes.
@ string_len String t → i { . # *__Text . t ctl length }

// The bytes as a C string, borrowed until the String changes.
@ string_data String t → s { . # *__Text . t ctl data }

// The byte at an index, or 0 out of range.
@ string_get String t i index → i {
    : *__Text text . t ctl
    ? < # u64 index . text length . . text data index 0
}

// Whether two Strings hold the same bytes.
@ string_eq String t String other → b {
    : bytes ( string_len t )
    & == bytes ( string_len other ) == ( memcmp ( string_data t ) ( string_data other ) bytes ) 0
}

// Appends a byte.
@ string_push_char String t i byte → v {
    : *__Text text . t ctl
    : end + . text length 1
    ? == end . text capacity { ( __text_grow text 1 ) } {}
    : *u bytes . text data
    = . bytes - end 1 byte
    = . bytes end 0
    = . text length end
}

// Appends a C string.
@ string_push_str String t s more → v { ( string_push_bytes t more ( strlen more ) ) }

// Appends so many bytes. The bytes may be part of t itself, which growing moves.
@ string_push_bytes String t *u bytes i count → v {
    ? <= count 0 { ^ } {}
    : *__Text text . t ctl
    : ~ *u from bytes
    ? >= count - . text capacity . text length {
        : offset - # i bytes # i . text data
        ( __text_grow text count )
        ? < # u64 offset . text length { = from ( __string_at t offset ) } {}
    } {}
    ( memcpy # s + # i . text data . text length from count )
    = . text length + . text length count
    = . . text data . text length 0
}

// Appends an integer in decimal.
@ string_push_int String t i number → v { ( string_push_str t ( nurl_str_int number ) ) }

// Appends a float as `%g` does.
@ string_push_float String t f number → v { ( string_push_str t ( nurl_str_float number ) ) }

// Makes a String empty, and keeps its storage.
@ string_clear String t → v {
    : *__Text text . t ctl
    = . text length 0
    = . . text data 0 0
}

// Whether a String starts with a prefix.
@ string_starts_with String t s prefix → b {
    : bytes ( strlen prefix )
    & <= bytes ( string_len t ) == ( memcmp ( string_data t ) prefix bytes ) 0
}

// Whether a String ends with a suffix.
@ string_ends_with String t s suffix → b {
    : bytes ( strlen suffix )
    : start - ( string_len t ) bytes
    & >= start 0 == ( memcmp ( __string_at t start ) suffix bytes ) 0
}

// Whether a part occurs.
@ string_contains String t s part → b { >= ( __string_find t 0 part ( strlen part ) ) 0 }

// The offset of the first match of a part.
@ string_index_of String t s part → ?i {
    : at ( __string_find t 0 part ( strlen part ) )
    ? >= at 0 @ ?i { T at } @ ?i { F }
}

// The number of matches that do not overlap. An empty part has none.
@ string_count String t s part → i {
    : bytes ( strlen part )
    : ~ count 0
    : ~ at ? > bytes 0 ( __string_find t 0 part bytes ) -1
    ~ >= at 0 {
        = count + count 1
        = at ( __string_find t + at bytes part bytes )
    }
    count
}

@ __string_append String t String more → v {
    ( string_push_bytes t ( string_data more ) ( string_len more ) )
}

// A new String of one after the other.
@ string_concat String first String second → String {
    : joined ( string_with_cap + ( string_len first ) ( string_len second ) )
    ( __string_append joined first )
    ( __string_append joined second )
    joined
}

// A copy of so many bytes from an offset. Both are clamped.
@ string_substr String t i from i count → String {
    : start ( __clamp from ( string_len t ) )
    ( string_from_bytes ( __string_at t start ) ( __clamp count - ( string_len t ) start ) )
}

// A copy in which the 26 letters that start at first have the other case.
@ __string_recase String t i first → String {
    : copy ( string_clone t )
    : *u bytes ( string_data copy )
    : ~ at ( string_len t )
    ~ > at 0 {
        = at - at 1
        ? < - . bytes at # u first 26 { = . bytes at ^^ . bytes at 32 } {}
    }
    copy
}

// A copy with A to Z made small.
@ string_to_lower String t → String { ( __string_recase t 65 ) }

// A copy with a to z made capital.
@ string_to_upper String t → String { ( __string_recase t 97 ) }

// A copy with the bytes in reverse order.
@ string_reverse String t → String {
    : ~ at ( string_len t )
    : reversed ( string_with_cap at )
    ~ > at 0 {
        = at - at 1
        ( string_push_char reversed ( string_get t at ) )
    }
    reversed
}

// A new String of so many copies.
@ string_repeat String t i times → String {
    : repeated ( string_with_cap * times ( string_len t ) )
    : ~ left ? > ( string_len t ) 0 times 0
    ~ > left 0 {
        ( __string_append repeated t )
        = left - left 1
    }
    repeated
}

@ __string_first_visible String t → i {
    : ~ at 0
    ~ ( is_space ( string_get t at ) ) { = at + at 1 }
    at
}

@ __string_after_visible String t → i {
    : ~ end ( string_len t )
    ~ ( is_space ( string_get t - end 1 ) ) { = end - end 1 }
    end
}

// A copy without white space at either end.
@ string_trim String t → String {
    : start ( __string_first_visible t )
    ( string_substr t start - ( __string_after_visible t ) start )
}

// A copy without white space at the start.
@ string_trim_start String t → String {
    ( string_substr t ( __string_first_visible t ) ( string_len t ) )
}

// A copy without white space at the end.
@ string_trim_end String t → String { ( string_substr t 0 ( __string_after_visible t ) ) }

// A copy with every match replaced. An empty text has no match.
@ string_replace String t s old s new → String {
    : bytes ( strlen old )
    : replaced ( string_with_cap ( string_len t ) )
    : ~ from 0
    : ~ at ? > bytes 0 ( __string_find t 0 old bytes ) -1
    ~ >= at 0 {
        ( string_push_bytes replaced ( __string_at t from ) - at from )
        ( string_push_str replaced new )
        = from + at bytes
        = at ( __string_find t from old bytes )
    }
    ( string_push_bytes replaced ( __string_at t from ) - ( string_len t ) from )
    replaced
}

// A new String of the pieces, with a separator between them.
@ string_join ( Vec String ) pieces s separator → String {
    : joined ( string_new )
    : ~ first T
    ~ piece pieces {
        ? first { = first F } ( string_push_str joined separator )
        ( __string_append joined piece )
    }
    joined
}

// Copies of the pieces between separators, empty ones too. An empty separator gives one piece.
@ string_split String t s separator → ( Vec String ) {
    : bytes ( strlen separator )
    : pieces ( vec_new [String] )
    : ~ from 0
    : ~ at ? > bytes 0 ( __string_find t 0 separator bytes ) -1
    ~ >= at 0 {
        ( vec_push [String] pieces ( string_substr t from - at from ) )
        = from + at bytes
        = at ( __string_find t from separator bytes )
    }
    ( vec_push [String] pieces ( string_substr t from ( string_len t ) ) )
    pieces
}

// Reads a String as int_parse does.
@ string_to_int String t → !i ParseErr { ( __parse_int ( string_data t ) ( string_len t ) ) }

// Reads a float that fills the text.
@ string_to_float String t → ?f {
    : [s ends [ s | 0 ]
    : value ( strtod ( string_data t ) . ends ptr )
    : s end . . ends ptr 0
    ? & != end ( string_data t ) == . end 0 0 @ ?f { T value } @ ?f { F }
}

// A program may define the names below for itself.

// Adopts a C string in a block of the heap that has so many bytes.
@ string_from_take s block i capacity → String {
    : *__Text text ( nurl_alloc Z __Text )
    : length ( strlen block )
    = . text 0 @ __Text { block length ? > capacity length capacity + length 1 }
    @ String { text }
}

// The same as string_from_bytes.
@ string_from_bytes_packed *u bytes i count → String { ( string_from_bytes bytes count ) }

// Makes room for more bytes, and gives the address to write them at. string_commit follows.
@ string_reserve_at String t i more → *u {
    : *__Text text . t ctl
    ? >= more - . text capacity . text length { ( __text_grow text more ) } {}
    ( __string_at t . text length )
}

// Takes in so many bytes that were written after string_reserve_at.
@ string_commit String t i count → v {
    : *__Text text . t ctl
    = . text length + . text length ( __clamp count - - . text capacity . text length 1 )
    = . . text data . text length 0
}

// The byte at an index of a text whose length is known, or 0 out of range.
@ nurl_str_at s text i length i index → i { ? & >= index 0 < index length # i . # *u text index 0 }

// Reads a sign and digits within so many bytes, up to anything else. It gives 0 if there are none.
@ nurl_parse_int_range s text i length → i {
    : sign ( nurl_str_at text length 0 )
    : ~ i at | == sign 45 == sign 43
    : ~ value 0
    ~ ( is_digit ( nurl_str_at text length at ) ) {
        = value + * value 10 - # i . text at 48
        = at + at 1
    }
    ? == sign 45 - 0 value value
}

// Reads a float within so many bytes, as strtod does.
@ nurl_parse_float_range s text i length → f {
    : part ( string_from_bytes text length )
    : value ( atof ( string_data part ) )
    ( string_free part )
    value
}

// Orders two ranges of bytes: -1, 0 or 1. A prefix comes first.
@ nurl_memcmp_lex s left i left_bytes s right i right_bytes → i {
    : common ? < left_bytes right_bytes left_bytes right_bytes
    : i differs ? > common 0 ( memcmp left right common ) 0
    : order ? differs differs - left_bytes right_bytes
    ? < order 0 -1 > order 0
}

// The offset of one range of bytes in another, or -1. An empty one is at 0.
@ nurl_memmem_range s text i text_bytes s part i part_bytes → i {
    ? <= part_bytes 0 { ^ 0 } {}
    ? > part_bytes text_bytes { ^ -1 } {}
    : s found ( memmem text text_bytes part part_bytes )
    ? found - # i found # i text -1
}
