// Recursive calls. No two have the same arguments, so none can be merged.
@ walk i n i path → i {
    ? < n 2 { ^ path } {}
    ^ + ( walk - n 1 * path 2 ) ( walk - n 2 + path 1 )
}

@ main → v {
    : i size 25
    ( nurl_print_int ( walk size 1 ) )
}
