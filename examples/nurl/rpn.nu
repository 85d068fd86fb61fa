// Evaluates a line of reverse Polish notation at a time, such as `3 4 + 2 *`.
$ `stdlib/core/io.nu`
$ `stdlib/std/float.nu`

: | Trouble {
    Underflow
    Unknown s
    LeftOver i
}

// A stack that frees itself on every way out of its scope.
: Stack { ( Vec f ) values }

% Drop Stack {
    @ drop Stack stack → v { ( vec_free [f] . stack values ) }
}

@ pop Stack stack → !f Trouble {
    ?? ( vec_pop [f] . stack values ) {
        T x → @ !f Trouble { T x }
        F → @ !f Trouble { F @ Trouble { Underflow } }
    }
}

@ step Stack stack s word → !f Trouble {
    ?? ( float_parse word ) {
        T x → ^ @ !f Trouble { T x }
        F → {}
    }
    ? ( nurl_str_eq word `sqrt` ) { ^ @ !f Trouble { T ( float_sqrt \ ( pop stack ) ) } } {}
    : operator ? == ( nurl_str_len word ) 1 ( nurl_str_find `+-*/` word ) -1
    ? < operator 0 { ^ @ !f Trouble { F @ Trouble { Unknown word } } } {}
    : y \ ( pop stack )
    : x \ ( pop stack )
    @ !f Trouble {
        T
        ?? operator {
            0 → + x y
            1 → - x y
            2 → * x y
            _ → / x y
        }
    }
}

@ evaluate ( Vec String ) words → !f Trouble {
    : stack @ Stack { ( vec_new [f] ) }
    ~ word words {
        ? ( string_len word ) ( vec_push [f]
            . stack values
            \ ( step stack ( string_data word ) )
        ) {}
    }
    : extra - ( vec_len [f] . stack values ) 1
    ? > extra 0 @ !f Trouble { F @ Trouble { LeftOver extra } } ( pop stack )
}

@ answer String line → v {
    : words ( string_split line ` ` )
    ( printf `%s: ` ( string_data line ) )
    ?? ( evaluate words ) {
        T x → ( printf `%g\n` x )
        F trouble → ?? trouble {
            Underflow → ( puts `an operand is missing` )
            Unknown word → ( printf `what is %s?\n` word )
            LeftOver count → ( printf `%ld left over\n` count )
        }
    }
    ( vec_free_with [String] words \ String word → v { ( string_free word ) } )
}

@ main → v {
    ~ ! ( stdin_eof ) {
        : line ( read_line )
        ? ( string_len line ) ( answer line ) {}
        ( string_free line )
    }
}
