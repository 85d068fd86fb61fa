// What every program may call without an import (NU34). Names that start with
// `__` are for the bundled library alone.

// The compiler lowers these in place, so that a fault points at the caller's line.
& `builtin` @ nurl_print s text → v
& `builtin` @ nurl_print_str s text → v
& `builtin` @ nurl_print_int i number → v
& `builtin` @ nurl_print_bool b truth → v
& `builtin` @ nurl_str_len s text → i
& `builtin` @ nurl_str_to_int s text → i
& `builtin` @ nurl_str_to_float s text → f
& `builtin` @ nurl_argc → i
& `builtin` @ nurl_argv_count → i
& `builtin` @ nurl_exit i status → v
& `builtin` @ nurl_panic s message → v
& `builtin` @ nurl_recover s code s environment → i
& `builtin` @ nurl_panic_last_msg → s
& `builtin` @ nurl_alloc i bytes → s
& `builtin` @ nurl_malloc i bytes → s
& `builtin` @ nurl_zalloc i bytes → s
& `builtin` @ nurl_realloc s block i bytes → s
& `builtin` @ nurl_free s block → v
& `builtin` @ nurl_memcpy s to s from i bytes → v
& `builtin` @ nurl_memmove s to s from i bytes → v
& `builtin` @ nurl_memset s to i byte i bytes → v
& `builtin` @ nurl_peek s words i index → i
& `builtin` @ nurl_poke s words i index i word → v

// Ends the program, whatever `recover` is in progress.
& `builtin` @ __out_of_memory → v

// Gives its argument, a block of the heap, as a fresh value that a binding may own.
& `builtin` @ __owned s block → s
& `builtin` @ __stream i number → s
& `builtin` @ __argument i index → s
& `builtin` @ __thread_start s code s environment → s
& `builtin` @ __thread_join s thread → i
& `builtin` @ __thread_detach s thread → v
& `builtin` @ __mutex_new → s
& `builtin` @ __mutex_lock s mutex → v
& `builtin` @ __mutex_unlock s mutex → v
& `builtin` @ __mutex_free s mutex → v
& `builtin` @ __cond_new → s
& `builtin` @ __cond_wait s cond s mutex → v
& `builtin` @ __cond_signal s cond → v
& `builtin` @ __cond_broadcast s cond → v
& `builtin` @ __cond_free s cond → v

& `libc` @ malloc i bytes → s
& `libc` @ free s block → v
& `libc` @ puts s text → i32
& `libc` @ printf s format ... → i32
& `libc` @ strlen s text → i
& `libc` @ strcmp s left s right → i32
& `libc` @ strncmp s left s right i bytes → i32
& `libc` @ memcmp s left s right i bytes → i32
& `libc` @ strstr s text s part → s
& `libc` @ memmem s text i text_bytes s part i part_bytes → s
& `libc` @ memcpy s to s from i bytes → s
& `libc` @ strdup s text → s
& `libc` @ atoll s text → i
& `libc` @ atof s text → f
& `libc` @ strtod s text s end → f
& `libc` @ getenv s name → s
& `libc` @ fopen s path s mode → s
& `libc` @ fclose s file → i32
& `libc` @ fputs s text s file → i32
& `libc` @ fputc i32 byte s file → i32
& `libc` @ fwrite s items i size i count s file → i
& `libc` @ fread s items i size i count s file → i
& `libc` @ feof s file → i32
& `libc` @ fseek s file i offset i32 whence → i32
& `libc` @ ftell s file → i
& `libc` @ access s path i32 mode → i32

: ~ i __input_ended 0

// Passes on a new block that the library cannot do without.
@ __needed s block → s {
    ? block {} ( __out_of_memory )
    block
}

@ nurl_flush_stdout → v { ( fflush ( __stream 1 ) ) }

@ nurl_flush_stderr → v { ( fflush ( __stream 2 ) ) }

@ nurl_eprint s text → v {
    ( nurl_flush_stdout )
    ( fputs text ( __stream 2 ) )
}

@ nurl_eprintln s text → v {
    ( nurl_eprint text )
    ( nurl_eprint `\n` )
}

@ nurl_str_int i number → s {
    : s text ( malloc 21 )
    ( snprintf text 21 `%lld` number )
    ( __owned text )
}

// C's libraries differ on the sign of a NaN.
@ nurl_str_float f number → s {
    : s text ( malloc 16 )
    ? != number number ( strcpy text `nan` ) ( snprintf text 16 `%g` number )
    ( __owned text )
}

// Copies bytes to an offset of a block, and gives the offset after them.
@ __put s block i offset s text i bytes → i {
    ( memcpy # s + # i block offset text bytes )
    + offset bytes
}

@ nurl_str_cat s first s second → s {
    : i head ( strlen first )
    : i tail + ( strlen second ) 1
    : s text ( malloc + head tail )
    ( memcpy text first head )
    ( memcpy # s + # i text head second tail )
    ( __owned text )
}

@ nurl_str_cat3 s first s second s third → s { ( nurl_str_cat4 first second third `` ) }

@ nurl_str_cat4 s first s second s third s fourth → s {
    : i n1 ( strlen first )
    : i n2 ( strlen second )
    : i n3 ( strlen third )
    : i n4 + ( strlen fourth ) 1
    : s text ( malloc + + n1 n2 + n3 n4 )
    : i half ( __put text ( __put text 0 first n1 ) second n2 )
    ( __put text ( __put text half third n3 ) fourth n4 )
    ( __owned text )
}

@ __clamp i number i most → i { ? < number 0 0 ? > number most most number }

@ nurl_str_slice s text i start i count → s {
    : i length ( strlen text )
    : i from ( __clamp start length )
    : i bytes ( __clamp count - length from )
    : s part ( malloc + bytes 1 )
    ( memcpy part # s + # i text from bytes )
    = . part bytes 0
    ( __owned part )
}

@ nurl_str_get s text i index → i { ? < # u64 index ( strlen text ) # i . # *u text index 0 }

@ nurl_str_eq s left s right → i { == ( strcmp left right ) 0 }

@ nurl_str_starts s text s prefix → i { == ( strncmp text prefix ( strlen prefix ) ) 0 }

@ nurl_str_ends s text s suffix → i {
    : i start - ( strlen text ) ( strlen suffix )
    & >= start 0 == ( strcmp # s + # i text start suffix ) 0
}

@ nurl_str_cmp s left s right → i {
    : i order ( strcmp left right )
    ? < order 0 -1 > order 0
}

@ nurl_str_find s text s part → i {
    : s found ( strstr text part )
    ? found - # i found # i text -1
}

// C gives the same result for a failed read as for the end of the input.
@ __check_input → v { ? ( ferror ( __stream 0 ) ) ( nurl_panic `cannot read input` ) {} }

@ nurl_read_line → s {
    : ~ i room 64
    : ~ i length 0
    : ~ s line ( malloc room )
    : ~ i byte ( getchar )
    ? < byte 0 { = __input_ended 1 } {}
    ~ & >= byte 0 != byte 10 {
        = . line length byte
        = length + length 1
        ? == length room {
            = room * room 2
            = line ( realloc line room )
        } {}
        = byte ( getchar )
    }
    ? < byte 0 ( __check_input ) {}
    = . line length 0
    ( __owned line )
}

@ nurl_stdin_eof → i { __input_ended }

// Like scanf, this saturates, and leaves the byte that ends the number unread.
@ nurl_read_int → i {
    : ~ i byte ( getchar )
    ~ | == byte 32 & >= byte 9 <= byte 13 { = byte ( getchar ) }
    : b negative == byte 45
    ? | negative == byte 43 { = byte ( getchar ) } {}
    : u64 most + 9223372036854775807 # i negative
    : ~ u64 size 0
    ~ & >= byte 48 <= byte 57 {
        : i digit - byte 48
        = size ? > size / - most digit 10 most + * size 10 digit
        = byte ( getchar )
    }
    ? >= byte 0 { ( ungetc byte ( __stream 0 ) ) } { ( __check_input ) }
    ? negative - 0 size size
}

@ __unreadable s path → v { ( nurl_panic ( nurl_str_cat3 `cannot read the file '` path `'` ) ) }

@ nurl_read_file s path → s {
    : s file ( fopen path `rb` )
    ? file {} ( __unreadable path )
    : ~ i room 4096
    : ~ s text ( malloc room )
    : ~ i length ( fread text 1 room file )
    ~ == length room {
        = text ( realloc text * room 2 )
        = length + length ( fread # s + # i text room 1 room file )
        = room * room 2
    }
    ? ( feof file ) {} ( __unreadable path )
    ( fclose file )
    = . text length 0
    ( __owned text )
}

@ nurl_argv i index → s { ( strdup ? & >= index 0 < index ( nurl_argc ) ( __argument index ) `` ) }

@ nurl_argv_get i index → s { ( nurl_argv index ) }

@ nurl_is_nan f number → i { != number number }

@ nurl_is_inf f number → i { & == number number != - number number 0.0 }
