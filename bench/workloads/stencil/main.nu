// Heat spreads over a plate with one hot edge: a five-point stencil over nested arrays of floats.
@ new_plate i side → **f {
    : rows # **f ( nurl_alloc * side Z *f )
    : ~ y 0
    ~ < y side {
        : row # *f ( nurl_alloc * side Z f )
        : ~ x 0
        ~ < x side {
            = . row x ? == y 0 100.0 # f % * x y 7
            = x + x 1
        }
        = . rows y row
        = y + y 1
    }
    rows
}

@ relax **f old **f next i side → v {
    : ~ y 1
    ~ < y - side 1 {
        : ~ x 1
        ~ < x - side 1 {
            : around + + + . . old - y 1 x . . old + y 1 x . . old y - x 1 . . old y + x 1
            = . . next y x + . . old y x * 0.2 - around * 4.0 . . old y x
            = x + x 1
        }
        = y + y 1
    }
}

@ heat **f plate i side → f {
    : ~ total 0.0
    ~ row @ [*f { plate side } { ~ cell @ [f { row side } { = total + total cell } }
    total
}

@ main → v {
    : side 200
    : plate ( new_plate side )
    : spare ( new_plate side )
    : ~ step 0
    ~ < step 80 {
        ( relax plate spare side )
        ( relax spare plate side )
        = step + step 1
    }
    ( nurl_print_int # i * ( heat plate side ) 1000.0 )
}
