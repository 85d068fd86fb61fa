// Recursive calls.
@ fib i n → i {
  ? < n 2 { ^ n } {}
  ^ + ( fib - n 1 ) ( fib - n 2 )
}

@ main → v {
  : i size 25
  ( nurl_print_int ( fib size ) )
}
