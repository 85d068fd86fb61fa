// Counts the primes below 100,000 on four threads, which take ranges from a channel.
$ `stdlib/std/channel.nu`

: i LIMIT 100000
: i RANGE 10000

: Tally {
    i from
    i primes
}

@ is_prime i n → b {
    : ~ divisor 2
    ~ <= * divisor divisor n {
        ? == % n divisor 0 { ^ F } {}
        = divisor + divisor 1
    }
    >= n 2
}

@ count_primes i from i count = RANGE → i {
    : ~ primes 0
    : ~ n from
    ~ < n + from count {
        = primes + primes # i ( is_prime n )
        = n + n 1
    }
    primes
}

@ work ( Channel i ) ranges ( Channel Tally ) tallies → v {
    ~ T {
        : from \ ( chan_recv [i] ranges )
        ( chan_send [Tally] tallies @ Tally { from ( count_primes from ) } )
    }
}

@ main → i {
    : ranges ( chan_new [i] )
    : tallies ( chan_new [Tally] )
    : slots ( vec_iota 0 / LIMIT RANGE )
    ~ slot slots { ( chan_send [i] ranges * slot RANGE ) }
    ( chan_close [i] ranges )

    : workers ( vec_new [Thread] )
    ~ < ( vec_len [Thread] workers ) 4 {
        ?? ( thread_spawn \ → v { ( work ranges tallies ) } ) {
            T thread → ( vec_push [Thread] workers thread )
            F why → ( nurl_panic ( thread_err_name why ) )
        }
    }
    ~ worker workers { ( thread_join worker ) }

    // The tallies arrive in any order.
    : counts ( vec_clone [i] slots )
    ~ _ slots {
        ?? ( chan_recv [Tally] tallies ) {
            T tally → ( vec_set [i] counts / . tally from RANGE . tally primes )
            F → ^ 1
        }
    }
    ~ slot slots { ( printf `from %5ld: %ld\n` * slot RANGE . ( vec_data [i] counts ) slot ) }
    ( printf `in all: %ld\n` ( vec_fold [i i] counts 0 \ i sum i count → i { + sum count } ) )
    0
}
