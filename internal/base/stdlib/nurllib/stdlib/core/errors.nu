// The errors that the library gives, and their messages.

: | ParseErr { BadFormat Overflow Underflow Empty TrailingGarbage }

: | BoundsErr { IndexOutOfRange NegativeIndex EmptyCollection }

: | IoErr {
    NotFound
    PermissionDenied
    AlreadyExists
    Interrupted
    UnexpectedEof
    WriteFailed
    ReadFailed
    Other
}

// A ParseErr in lower-case words.
@ parse_err_msg ParseErr error → s {
    ?? error {
        BadFormat → `bad format`
        Overflow → `overflow`
        Underflow → `underflow`
        Empty → `empty input`
        TrailingGarbage → `trailing garbage`
    }
}

// A BoundsErr in lower-case words.
@ bounds_err_msg BoundsErr error → s {
    ?? error {
        IndexOutOfRange → `index out of range`
        NegativeIndex → `negative index`
        EmptyCollection → `empty collection`
    }
}

// An IoErr in lower-case words.
@ io_err_msg IoErr error → s {
    ?? error {
        NotFound → `not found`
        PermissionDenied → `permission denied`
        AlreadyExists → `already exists`
        Interrupted → `interrupted`
        UnexpectedEof → `unexpected eof`
        WriteFailed → `write failed`
        ReadFailed → `read failed`
        Other → `i/o error`
    }
}

// Reads an optional sign and digits, for string_to_int and int_parse. The value wraps.
@ __parse_int *u bytes i length → !i ParseErr {
    : i sign ? > length 0 # i . bytes 0 0
    : ~ i at | == sign 45 == sign 43
    ? == at length { ^ @ !i ParseErr { F @ ParseErr { Empty } } } {}
    : ~ i value 0
    ~ < at length {
        : u digit - . bytes at 48
        ? > digit 9 { ^ @ !i ParseErr { F @ ParseErr { BadFormat } } } {}
        = value + * value 10 # i digit
        = at + at 1
    }
    @ !i ParseErr { T ? == sign 45 - 0 value value }
}

// A program may define the names below for itself.

// Why the latest call of the system failed.
@ __io_error → IoErr { # IoErr ( pg_os_error ) }

// The outcome of a call of the system that gives a negative number on failure.
@ __io_status i status → !v IoErr { ? < status 0 @ !v IoErr { F ( __io_error ) } @ !v IoErr { T } }
