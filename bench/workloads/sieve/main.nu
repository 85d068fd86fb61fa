// Integer loops over an array: the sieve of Eratosthenes.
@ primes i limit → i {
    : *b composite # *b ( nurl_zalloc limit )
    : ~ i count 0
    : ~ i n 2
    ~ < n limit {
        ? ! . composite n {
            = count + count 1
            : ~ i multiple * n n
            ~ < multiple limit {
                = . composite multiple T
                = multiple + multiple n
            }
        } {}
        = n + n 1
    }
    ( nurl_free composite )
    ^ count
}

@ main → v {
    : i size 1
    : ~ i total 0
    : ~ i round 0
    ~ < round size {
        = total + total ( primes + 200000 round )
        = round + round 1
    }
    ( nurl_print_int total )
}
