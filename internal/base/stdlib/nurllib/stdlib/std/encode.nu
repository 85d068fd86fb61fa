// Hexadecimal and base64. Decoding base64 skips white space and needs no padding. More than two `=`,
// or data after one, is TrailingGarbage. A foreign byte, a lone last digit or spare bits that are
// not zero are BadFormat.
$ `stdlib/core/string.nu`

// Two lower-case hexadecimal digits for each byte.
@ hex_encode s text → String { ( __hex_encode text ( strlen text ) ) }

// Reads hexadecimal digits of either case. Empty if there are none; BadFormat for an odd number or a bad one.
@ hex_decode s hex → !String ParseErr { ( __decoded_text \ ( bytes_from_hex hex ) ) }

@ __decoded_text ( Vec u ) bytes → !String ParseErr {
    : text ( bytes_to_str bytes )
    ( vec_free [u] bytes )
    @ !String ParseErr { T text }
}

@ __b64_digits b url → s {
    ? url
        `ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_`
        `ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/`
}

// The value of a digit, or -1.
@ __b64_value i byte s digits → i {
    ? ( is_upper byte ) { ^ - byte 65 } {}
    ? ( is_lower byte ) { ^ - byte 71 } {}
    ? ( is_digit byte ) { ^ + byte 4 } {}
    ? == byte # i . digits 62 62 ? == byte # i . digits 63 63 -1
}

@ __b64_encode *u bytes i length b url → String {
    : count ? > length 0 length 0
    : digits ( __b64_digits url )
    : out ( string_with_cap * / + count 2 3 4 )
    : ~ pending 0
    : ~ bits 0
    ~ byte @ [u { bytes count } {
        = pending | << pending 8 # i byte
        = bits + bits 8
        ~ >= bits 6 {
            = bits - bits 6
            ( string_push_char out . digits & >> pending bits 63 )
        }
    }
    ? > bits 0 ( string_push_char out . digits & << pending - 6 bits 63 ) {}
    ~ & ! url != % ( string_len out ) 4 0 { ( string_push_char out 61 ) }
    out
}

// Appends the bytes that a text stands for.
@ __b64_read s text s digits ( Vec u ) out → !v ParseErr {
    : ~ pending 0
    : ~ bits 0
    : ~ pads 0
    ~ byte @ [u { text ( strlen text ) } {
        : value ( __b64_value byte digits )
        ? == byte 61 {
            = pads + pads 1
        } ? ( is_space byte ) {} ? > pads 0 {
            ^ @ !v ParseErr { F @ ParseErr { TrailingGarbage } }
        } ? < value 0 {
            ^ @ !v ParseErr { F @ ParseErr { BadFormat } }
        } {
            = pending | << pending 6 value
            = bits + bits 6
        }
        ? >= bits 8 {
            = bits - bits 8
            ( vec_push [u] out >> pending bits )
            = pending & pending - << 1 bits 1
        } {}
    }
    ? > pads 2 @ !v ParseErr { F @ ParseErr { TrailingGarbage } }
        ? | == bits 6 != pending 0 @ !v ParseErr { F @ ParseErr { BadFormat } }
        @ !v ParseErr { T }
}

@ __b64_decode s text b url → !( Vec u ) ParseErr {
    : bytes ( vec_new [u] )
    ?? ( __b64_read text ( __b64_digits url ) bytes ) {
        T → @ !( Vec u ) ParseErr { T bytes }
        F error → {
            ( vec_free [u] bytes )
            @ !( Vec u ) ParseErr { F error }
        }
    }
}

// A C string in base64, padded.
@ b64_encode s text → String { ( __b64_encode text ( strlen text ) F ) }

// So many bytes in base64, padded.
@ b64_encode_len s bytes i count → String { ( __b64_encode bytes count F ) }

// A vector in base64, padded.
@ b64_encode_vec ( Vec u ) bytes → String {
    ( __b64_encode ( vec_data [u] bytes ) ( vec_len [u] bytes ) F )
}

// Reads base64.
@ b64_decode s text → !String ParseErr { ( __decoded_text \ ( __b64_decode text F ) ) }

// A C string in base64 for URLs: with `-` and `_`, and unpadded.
@ b64_url_encode s text → String { ( __b64_encode text ( strlen text ) T ) }

// A vector in base64 for URLs.
@ b64_url_encode_vec ( Vec u ) bytes → String {
    ( __b64_encode ( vec_data [u] bytes ) ( vec_len [u] bytes ) T )
}

// Reads base64 for URLs.
@ b64_url_decode s text → !String ParseErr { ( __decoded_text \ ( __b64_decode text T ) ) }

// Reads base64 for URLs into a vector.
@ b64_url_decode_vec s text → !( Vec u ) ParseErr { ( __b64_decode text T ) }

// A program may define the names below for itself.
$ `stdlib/std/bytes.nu`
