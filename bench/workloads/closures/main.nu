// Function values: a pipeline of steps, applied over and over.
@ adder i n → (@ i i) {
  ^ \ i x → i { + x n }
}

@ apply [(@ i i) steps i start → i {
  : ~ i x start
  ~ step steps { = x ( step x ) }
  ^ x
}

@ main → v {
  : i size 1000
  : [(@ i i) steps [(@ i i) | ( adder 7 ) \ i x → i { * x 3 } \ i x → i { / x 4 } ( adder -5 ) ]
  : ~ i total 0
  : ~ i k 0
  ~ < k size {
    = total + total ( apply steps k )
    = k + k 1
  }
  ( nurl_print_int total )
}
