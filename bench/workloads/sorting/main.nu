// Sorting: quicksort in place.
@ sort *i xs i low i high → v {
    ? >= low high { ^ } {}
    : i pivot . xs / + low high 2
    : ~ i up low
    : ~ i down high
    ~ <= up down {
        ~ < . xs up pivot { = up + up 1 }
        ~ > . xs down pivot { = down - down 1 }
        ? <= up down {
            : i held . xs up
            = . xs up . xs down
            = . xs down held
            = up + up 1
            = down - down 1
        } {}
    }
    ( sort xs low down )
    ( sort xs up high )
}

@ main → v {
    : i size 1000
    : *i xs # *i ( nurl_alloc * size 8 )
    : ~ i state 1
    : ~ i k 0
    ~ < k size {
        = state % + * state 1103515245 12345 2147483648
        = . xs k state
        = k + k 1
    }
    ( sort xs 0 - size 1 )
    ( nurl_print_int + . xs / size 3 . xs / size 2 )
}
