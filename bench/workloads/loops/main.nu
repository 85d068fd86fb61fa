// An integer loop: the total length of the Collatz sequences.
@ main → v {
    : i size 1000
    : ~ i steps 0
    : ~ i start 1
    ~ < start size {
        : ~ i n start
        ~ != n 1 {
            ? == % n 2 0 { = n / n 2 } { = n + * 3 n 1 }
            = steps + steps 1
        }
        = start + start 1
    }
    ( nurl_print_int steps )
}
