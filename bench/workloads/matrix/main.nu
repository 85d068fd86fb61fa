// Floats in nested arrays: a matrix product.
@ matrix i n i seed → **f {
    : **f rows # **f ( nurl_alloc * n 8 )
    : ~ i y 0
    ~ < y n {
        : *f row # *f ( nurl_alloc * n 8 )
        : ~ i x 0
        ~ < x n {
            = . row x / # f % + * y seed x 17 4.0
            = x + x 1
        }
        = . rows y row
        = y + y 1
    }
    ^ rows
}

@ main → v {
    : i size 20
    : **f left ( matrix size 3 )
    : **f right ( matrix size 5 )
    : **f out ( matrix size 7 )
    : ~ f trace 0.0
    : ~ i round 0
    ~ < round 4 {
        : ~ i y 0
        ~ < y size {
            : ~ i x 0
            ~ < x size {
                : ~ f sum 0.0
                : ~ i k 0
                ~ < k size {
                    = sum + sum * . . left y k . . right k x
                    = k + k 1
                }
                = . . out y x + . . out y x sum
                = x + x 1
            }
            = trace + trace . . out y - - size 1 y
            = y + y 1
        }
        = round + round 1
    }
    ( nurl_print_int # i trace )
}
