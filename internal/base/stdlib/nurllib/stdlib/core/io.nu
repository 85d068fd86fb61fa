// Standard input and output, in terms of String.
$ `stdlib/core/string.nu`

// The next line, without its newline. At the end it is empty, and sets stdin_eof.
@ read_line → String { ( string_from ( nurl_read_line ) ) }

// All that is left of standard input.
@ read_all_stdin → String {
    : all ( string_new )
    : s chunk ( nurl_alloc 4096 )
    : ~ count 1
    ~ > count 0 {
        = count ( fread chunk 1 4096 ( __stream 0 ) )
        ( string_push_bytes all chunk count )
    }
    ( nurl_free chunk )
    ( __check_input )
    = __input_ended 1
    all
}

// Whether a read has met the end of standard input.
@ stdin_eof → b { ( nurl_stdin_eof ) }

// Writes out what standard output holds.
@ flush → v { ( nurl_flush_stdout ) }

// Writes out what standard error holds.
@ eflush → v { ( nurl_flush_stderr ) }

// A program may define the names below for itself.

// Reads so many bytes of standard input. It gives fewer at the end, and then sets stdin_eof.
@ read_n_bytes i count → ( Vec u ) {
    : bytes ( __read_bytes ( __stream 0 ) count )
    ? < ( vec_len [u] bytes ) count {
        ( __check_input )
        = __input_ended 1
    } {}
    bytes
}
