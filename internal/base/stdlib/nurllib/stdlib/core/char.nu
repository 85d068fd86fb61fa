// Classes of ASCII bytes. Each test gives 1 or 0.

// Whether a byte is a letter.
@ is_alpha i byte → i { | & >= byte 65 <= byte 90 & >= byte 97 <= byte 122 }

// Whether a byte is one of 0 to 9.
@ is_digit i byte → i { & >= byte 48 <= byte 57 }

// Whether a byte is white space.
@ is_space i byte → i { | == byte 32 & >= byte 9 <= byte 13 }

// Whether a byte is a letter, a digit or `_`.
@ is_alnum_us i byte → i { | | ( is_alpha byte ) ( is_digit byte ) # i == byte 95 }

// A program may define the names below for itself.

// Whether a byte is one of A to Z.
@ is_upper i byte → i { & >= byte 65 <= byte 90 }

// Whether a byte is one of a to z.
@ is_lower i byte → i { & >= byte 97 <= byte 122 }

// Whether a byte is a hexadecimal digit, of either case.
@ is_hexdigit i byte → i { >= ( hex_val byte ) 0 }

// The capital of a small letter. Other bytes pass through.
@ to_upper_ascii i byte → i { ? ( is_lower byte ) - byte 32 byte }

// The small letter for a capital. Other bytes pass through.
@ to_lower_ascii i byte → i { ? ( is_upper byte ) + byte 32 byte }

// The value of a hexadecimal digit, or -1.
@ hex_val i byte → i {
    : small | byte 32
    ? ( is_digit byte ) - byte 48 ? & >= small 97 <= small 102 - small 87 -1
}
