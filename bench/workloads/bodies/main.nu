// Floats in structs: bodies that attract each other.
& `libm` @ sqrt f → f
& `libm` @ floor f → f

: Body {
    f x
    f y
    f vx
    f vy
    f mass
}

@ advance **Body bodies i count f dt → v {
    : ~ i first 0
    ~ < first count {
        : *Body one . bodies first
        : ~ i second + first 1
        ~ < second count {
            : *Body other . bodies second
            : f dx - . one x . other x
            : f dy - . one y . other y
            : f square + + * dx dx * dy dy 0.5
            : f pull / dt * square ( sqrt square )
            = . one vx - . one vx * * dx . other mass pull
            = . one vy - . one vy * * dy . other mass pull
            = . other vx + . other vx * * dx . one mass pull
            = . other vy + . other vy * * dy . one mass pull
            = second + second 1
        }
        = first + first 1
    }
    ~ body @ [*Body { bodies count } {
        = . body x + . body x * dt . body vx
        = . body y + . body y * dt . body vy
    }
}

@ main → v {
    : i size 100
    : **Body bodies # **Body ( nurl_alloc * 8 8 )
    : ~ i k 0
    ~ < k 8 {
        : *Body body # *Body ( nurl_alloc Z Body )
        = . body 0 @ Body { # f k # f % * k k 5 0.0 0.0 # f + k 1 }
        = . bodies k body
        = k + k 1
    }
    = k 0
    ~ < k size {
        ( advance bodies 8 0.01 )
        = k + k 1
    }
    ( nurl_print_int # i ( floor * . . bodies 0 x 1000.0 ) )
}
