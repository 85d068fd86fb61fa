// Random numbers from the system's entropy. There is no seed.
$ `stdlib/core/string.nu`

// 64 random bits, so it may be negative.
@ rand_u64 → i { ( pg_os_random ) }

// A uniform number from low up to high, which is excluded. It is low if there are none.
@ rand_range i low i high → i {
    ? <= high low { ^ low } {}
    : u64 span - high low
    // Draws below 2^64 modulo the span would favour the first numbers.
    : u64 least % - 0 span span
    ~ T {
        : u64 draw ( rand_u64 )
        ? >= draw least { ^ + low % draw span } {}
    }
}

// Two lower-case hexadecimal digits for each of so many random bytes, clamped to 0 to 4096.
@ rand_hex_str i bytes → String {
    : length * 2 ( __clamp bytes 4096 )
    : hex ( string_with_cap length )
    : ~ bits 0
    ~ < ( string_len hex ) length {
        = bits ? == % ( string_len hex ) 16 0 ( rand_u64 ) >> bits 4
        ( string_push_char hex . `0123456789abcdef` & bits 15 )
    }
    hex
}
