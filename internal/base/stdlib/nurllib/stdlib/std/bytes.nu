// Vectors of bytes: text, hexadecimal, searching, and integers in either byte order.
$ `stdlib/core/vec.nu`
$ `stdlib/core/string.nu`
$ `stdlib/core/errors.nu`

// The bytes of a C string, without its NUL.
@ bytes_from_str s text → ( Vec u ) {
    : bytes ( vec_new [u] )
    ( bytes_extend_str bytes text )
    bytes
}

// The bytes as a String, any NULs included.
@ bytes_to_str ( Vec u ) bytes → String {
    ( string_from_bytes ( vec_data [u] bytes ) ( vec_len [u] bytes ) )
}

@ __hex_encode *u bytes i count → String {
    : hex ( string_with_cap * count 2 )
    : digits `0123456789abcdef`
    ~ byte @ [u { bytes count } {
        ( string_push_char hex . digits >> byte 4 )
        ( string_push_char hex . digits & byte 15 )
    }
    hex
}

// Two lower-case hexadecimal digits for each byte.
@ bytes_to_hex ( Vec u ) bytes → String {
    ( __hex_encode ( vec_data [u] bytes ) ( vec_len [u] bytes ) )
}

// Reads hexadecimal digits of either case. Empty if there are none; BadFormat for an odd number or a bad one.
@ bytes_from_hex s hex → !( Vec u ) ParseErr {
    ? == . hex 0 0 { ^ @ !( Vec u ) ParseErr { F @ ParseErr { Empty } } } {}
    : bytes ( vec_new [u] )
    : ~ at 0
    ~ != . hex at 0 {
        : byte | << ( hex_val . hex at ) 4 ( hex_val . hex + at 1 )
        ? < byte 0 {
            ( vec_free [u] bytes )
            ^ @ !( Vec u ) ParseErr { F @ ParseErr { BadFormat } }
        } {}
        ( vec_push [u] bytes byte )
        = at + at 2
    }
    @ !( Vec u ) ParseErr { T bytes }
}

// Whether part lies in bytes at an offset.
@ __bytes_hold ( Vec u ) bytes i at ( Vec u ) part → b {
    : count ( vec_len [u] part )
    ? | < at 0 > + at count ( vec_len [u] bytes ) { ^ F } {}
    | == count 0 == ( memcmp ( __vec_at [u] bytes at ) ( vec_data [u] part ) count ) 0
}

// Whether two vectors hold the same bytes.
@ bytes_eq ( Vec u ) x ( Vec u ) y → b {
    & == ( vec_len [u] x ) ( vec_len [u] y ) ( __bytes_hold x 0 y )
}

// Whether the bytes start with a prefix.
@ bytes_starts_with ( Vec u ) bytes ( Vec u ) prefix → b { ( __bytes_hold bytes 0 prefix ) }

// Whether the bytes end with a suffix.
@ bytes_ends_with ( Vec u ) bytes ( Vec u ) suffix → b {
    ( __bytes_hold bytes - ( vec_len [u] bytes ) ( vec_len [u] suffix ) suffix )
}

// The offset of the first such byte.
@ bytes_find_byte ( Vec u ) bytes u byte → ?i {
    : data ( vec_data [u] bytes )
    : s found ? ( vec_is_empty [u] bytes ) # s 0 ( memchr data byte ( vec_len [u] bytes ) )
    ? found @ ?i { T - # i found # i data } @ ?i { F }
}

// The offset of the first match of a needle. An empty one is at 0.
@ bytes_index_of ( Vec u ) bytes ( Vec u ) needle → ?i {
    : count ( vec_len [u] needle )
    : at ( nurl_memmem_range
        ( vec_data [u] bytes )
        ( vec_len [u] bytes )
        ( vec_data [u] needle )
        count
    )
    ? >= at 0 @ ?i { T at } @ ?i { F }
}

// A copy of the bytes from one offset up to another. Both are clamped.
@ bytes_slice ( Vec u ) bytes i from i to → ( Vec u ) {
    : start ( __clamp from ( vec_len [u] bytes ) )
    : part ( vec_new [u] )
    ( bytes_extend_raw
        part
        ( __vec_at [u] bytes start )
        - ( __clamp to ( vec_len [u] bytes ) ) start
    )
    part
}

// Appends a C string, without its NUL.
@ bytes_extend_str ( Vec u ) bytes s text → v { ( bytes_extend_raw bytes text ( strlen text ) ) }

// Appends so many bytes, which may be the vector's own.
@ bytes_extend_raw ( Vec u ) bytes s more i count → v {
    ? <= count 0 { ^ } {}
    : length ( vec_len [u] bytes )
    : offset - # i more # i ( vec_data [u] bytes )
    ( vec_reserve [u] bytes count )
    ? < # u64 offset length
        ( memcpy ( __vec_at [u] bytes length ) ( __vec_at [u] bytes offset ) count )
        ( memcpy ( __vec_at [u] bytes length ) more count )
    ( vec_set_len [u] bytes + length count )
}

// Appends the bytes of another vector.
@ bytes_extend_bytes ( Vec u ) bytes ( Vec u ) more → v { ( vec_extend [u] bytes more ) }

// Appends an integer as decimal text.
@ bytes_push_int ( Vec u ) bytes i number → v { ( bytes_extend_str bytes ( nurl_str_int number ) ) }

// Appends a float as the text of `%g`.
@ bytes_push_float ( Vec u ) bytes f number → v {
    ( bytes_extend_str bytes ( nurl_str_float number ) )
}

// Where in an integer of some width the byte at an index belongs.
@ __byte_shift i index i width b big_endian → i { * 8 ? big_endian - - width 1 index index }

@ __bytes_push [A] ( Vec u ) bytes A number b big_endian → v {
    : ~ index 0
    ~ < index Z A {
        ( vec_push [u] bytes >> number ( __byte_shift index Z A big_endian ) )
        = index + index 1
    }
}

@ __bytes_read [A] ( Vec u ) bytes i at b big_endian → ?A {
    ? | < at 0 > at - ( vec_len [u] bytes ) Z A { ^ @ ?A { F } } {}
    : ~ A number 0
    : ~ index 0
    ~ < index Z A {
        = number | number
            << # A . ( vec_data [u] bytes ) + at index ( __byte_shift index Z A big_endian )
        = index + index 1
    }
    @ ?A { T number }
}

// Appends 2 bytes, big-endian.
@ bytes_push_u16_be ( Vec u ) bytes u16 number → v { ( __bytes_push [u16] bytes number T ) }

// Appends 2 bytes, little-endian.
@ bytes_push_u16_le ( Vec u ) bytes u16 number → v { ( __bytes_push [u16] bytes number F ) }

// Appends 4 bytes, big-endian.
@ bytes_push_u32_be ( Vec u ) bytes u32 number → v { ( __bytes_push [u32] bytes number T ) }

// Appends 4 bytes, little-endian.
@ bytes_push_u32_le ( Vec u ) bytes u32 number → v { ( __bytes_push [u32] bytes number F ) }

// Appends 8 bytes, big-endian.
@ bytes_push_u64_be ( Vec u ) bytes u64 number → v { ( __bytes_push [u64] bytes number T ) }

// Appends 8 bytes, little-endian.
@ bytes_push_u64_le ( Vec u ) bytes u64 number → v { ( __bytes_push [u64] bytes number F ) }

// The big-endian number at an offset, if all its 2 bytes lie inside.
@ bytes_read_u16_be ( Vec u ) bytes i at → ?u16 { ( __bytes_read [u16] bytes at T ) }

// The little-endian number at an offset, if all its 2 bytes lie inside.
@ bytes_read_u16_le ( Vec u ) bytes i at → ?u16 { ( __bytes_read [u16] bytes at F ) }

// The big-endian number at an offset, if all its 4 bytes lie inside.
@ bytes_read_u32_be ( Vec u ) bytes i at → ?u32 { ( __bytes_read [u32] bytes at T ) }

// The little-endian number at an offset, if all its 4 bytes lie inside.
@ bytes_read_u32_le ( Vec u ) bytes i at → ?u32 { ( __bytes_read [u32] bytes at F ) }

// The big-endian number at an offset, if all its 8 bytes lie inside.
@ bytes_read_u64_be ( Vec u ) bytes i at → ?u64 { ( __bytes_read [u64] bytes at T ) }

// The little-endian number at an offset, if all its 8 bytes lie inside.
@ bytes_read_u64_le ( Vec u ) bytes i at → ?u64 { ( __bytes_read [u64] bytes at F ) }
