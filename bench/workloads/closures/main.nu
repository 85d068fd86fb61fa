// Function values: a pipeline of steps, put together at run time.
@ pick i k i bias → ( @ i i ) {
    ? == % k 3 0 { ^ \ i x → i { + x bias } } {}
    ? == % k 3 1 { ^ \ i x → i { * x 3 } } {}
    ^ \ i x → i { / x 4 }
}

@ apply [( @ i i ) steps i start → i {
    : ~ i x start
    ~ step steps { = x ( step x ) }
    ^ x
}

@ main → v {
    : i size 1000
    : [( @ i i ) steps @ [( @ i i ) { ( nurl_alloc * 300 Z ( @ i i ) ) 300 }
    : ~ i k 0
    ~ < k 300 {
        = . steps k ( pick k 7 )
        = k + k 1
    }
    : ~ i total 0
    = k 0
    ~ < k size {
        = total + total ( apply steps + total k )
        = k + k 1
    }
    ( nurl_print_int total )
}
