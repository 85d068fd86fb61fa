// Every way to place ten queens, row by row. A board points to the shorter one that it extends.
$ `stdlib/core/vec.nu`

: Board {
    i column
    *Board rest
}

@ safe i place *Board board → b {
    : ~ at board
    : ~ distance 1
    ~ != # i at 0 {
        : other . at column
        ? | | == other place == - other place distance == - place other distance { ^ F } {}
        = at . at rest
        = distance + distance 1
    }
    T
}

@ count_from ( Vec *Board ) boards i rows i size → i {
    ? == rows 0 { ^ ( vec_len [*Board] boards ) } {}
    : found ( vec_new [*Board] )
    ~ board boards {
        : ~ place 1
        ~ <= place size {
            ? ( safe place board ) {
                : made # *Board ( nurl_alloc Z Board )
                = . made 0 @ Board { place board }
                ( vec_push [*Board] found made )
            } {}
            = place + place 1
        }
    }
    : count ( count_from found - rows 1 size )
    ~ board found { ( nurl_free board ) }
    ( vec_free [*Board] found )
    count
}

@ main → v {
    : empty ( vec_new [*Board] )
    ( vec_push [*Board] empty # *Board 0 )
    : ~ total 0
    : ~ round 0
    ~ < round 4 {
        = total + total ( count_from empty 10 10 )
        = round + round 1
    }
    ( nurl_print_int total )
}
