// Text from a pattern. `{}` takes the next argument, `{{` and `}}` give one brace, and any
// other brace is copied. Spare arguments are ignored, and a `{}` with none left stays.
$ `stdlib/core/string.nu`
$ `stdlib/core/vec.nu`

// Copies the pattern up to its next `{}` or its end, and gives the offset of that.
@ __fmt_literal String out s pattern i from → i {
    : ~ at from
    ~ & != . pattern at 0 ! & == . pattern at 123 == . pattern + at 1 125 {
        : i byte . pattern at
        ( string_push_char out byte )
        = at + at ? & | == byte 123 == byte 125 == # i . pattern + at 1 byte 2 1
    }
    at
}

// Fills the next `{}` if there is one, and gives the offset after it.
@ __fmt_argument String out s pattern i from s argument → i {
    : at ( __fmt_literal out pattern from )
    ? == . pattern at 0 { ^ at } {}
    ( string_push_str out argument )
    + at 2
}

@ __fmt_rest String out s pattern i from → String {
    : ~ at from
    ~ != . pattern at 0 { = at ( __fmt_argument out pattern at `{}` ) }
    out
}

@ __fmt_println String line → v {
    ( nurl_print_str ( string_data line ) )
    ( string_free line )
}

@ __fmt_eprintln String line → v {
    ( nurl_eprintln ( string_data line ) )
    ( string_free line )
}

// Fills a pattern with any number of arguments.
@ fmt s pattern ( Vec s ) arguments → String {
    : out ( string_new )
    : ~ at 0
    ~ argument arguments { = at ( __fmt_argument out pattern at argument ) }
    ( __fmt_rest out pattern at )
}

// Fills a pattern with one argument.
@ fmt1 s pattern s first → String {
    : out ( string_new )
    ( __fmt_rest out pattern ( __fmt_argument out pattern 0 first ) )
}

// Fills a pattern with two arguments.
@ fmt2 s pattern s first s second → String {
    : out ( string_new )
    : at ( __fmt_argument out pattern 0 first )
    ( __fmt_rest out pattern ( __fmt_argument out pattern at second ) )
}

// Fills a pattern with three arguments.
@ fmt3 s pattern s first s second s third → String {
    : out ( string_new )
    : ~ at ( __fmt_argument out pattern 0 first )
    = at ( __fmt_argument out pattern at second )
    ( __fmt_rest out pattern ( __fmt_argument out pattern at third ) )
}

// Fills a pattern with four arguments.
@ fmt4 s pattern s first s second s third s fourth → String {
    : out ( string_new )
    : ~ at ( __fmt_argument out pattern 0 first )
    = at ( __fmt_argument out pattern at second )
    = at ( __fmt_argument out pattern at third )
    ( __fmt_rest out pattern ( __fmt_argument out pattern at fourth ) )
}

// Writes fmt1 and a newline to standard output.
@ println_fmt1 s pattern s first → v { ( __fmt_println ( fmt1 pattern first ) ) }

// Writes fmt2 and a newline to standard output.
@ println_fmt2 s pattern s first s second → v { ( __fmt_println ( fmt2 pattern first second ) ) }

// Writes fmt3 and a newline to standard output.
@ println_fmt3 s pattern s first s second s third → v {
    ( __fmt_println ( fmt3 pattern first second third ) )
}

// Writes fmt4 and a newline to standard output.
@ println_fmt4 s pattern s first s second s third s fourth → v {
    ( __fmt_println ( fmt4 pattern first second third fourth ) )
}

// Writes fmt1 and a newline to standard error.
@ eprintln_fmt1 s pattern s first → v { ( __fmt_eprintln ( fmt1 pattern first ) ) }

// Writes fmt2 and a newline to standard error.
@ eprintln_fmt2 s pattern s first s second → v { ( __fmt_eprintln ( fmt2 pattern first second ) ) }

// Writes fmt3 and a newline to standard error.
@ eprintln_fmt3 s pattern s first s second s third → v {
    ( __fmt_eprintln ( fmt3 pattern first second third ) )
}

// Writes fmt4 and a newline to standard error.
@ eprintln_fmt4 s pattern s first s second s third s fourth → v {
    ( __fmt_eprintln ( fmt4 pattern first second third fourth ) )
}
