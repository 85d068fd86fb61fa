// Merge sort of a linked list. Each step makes a new cell, and frees the one that it has used up.
: Cell {
    i head
    *Cell tail
}

@ is_cell *Cell xs → b { != # i xs 0 }

@ cons i first *Cell rest → *Cell {
    : cell # *Cell ( nurl_alloc Z Cell )
    = . cell 0 @ Cell { first rest }
    cell
}

@ drop_first *Cell xs → *Cell {
    : rest . xs tail
    ( nurl_free xs )
    rest
}

@ merge *Cell one *Cell other → *Cell {
    : ~ left one
    : ~ right other
    : ~ out # *Cell 0
    ~ & ( is_cell left ) ( is_cell right ) {
        ? <= . left head . right head {
            = out ( cons . left head out )
            = left ( drop_first left )
        } {
            = out ( cons . right head out )
            = right ( drop_first right )
        }
    }
    : ~ done ? ( is_cell left ) left right
    ~ ( is_cell out ) {
        = done ( cons . out head done )
        = out ( drop_first out )
    }
    done
}

// Sorts the first `count` items.
@ sort *Cell xs i count → *Cell {
    ? == count 1 { ^ ( cons . xs head # *Cell 0 ) } {}
    : half / count 2
    : ~ rest xs
    : ~ k 0
    ~ < k half {
        = rest . rest tail
        = k + k 1
    }
    ( merge ( sort xs half ) ( sort rest - count half ) )
}

@ main → v {
    : count 50000
    : ~ xs # *Cell 0
    : ~ state 1
    : ~ k 0
    ~ < k count {
        = state % * state 48271 2147483647
        = xs ( cons state xs )
        = k + k 1
    }
    = xs ( sort xs count )
    : ~ check 0
    ~ ( is_cell xs ) {
        = check % + * check 31 . xs head 1000003
        = xs . xs tail
    }
    ( nurl_print_int check )
}
