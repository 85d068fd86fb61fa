// Classes of ASCII bytes. Each test gives 1 or 0.

@ is_alpha i byte → i { | & >= byte 65 <= byte 90 & >= byte 97 <= byte 122 }

@ is_digit i byte → i { & >= byte 48 <= byte 57 }

@ is_space i byte → i { | == byte 32 & >= byte 9 <= byte 13 }

@ is_alnum_us i byte → i { | | ( is_alpha byte ) ( is_digit byte ) # i == byte 95 }
