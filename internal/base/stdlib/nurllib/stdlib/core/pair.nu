// Two values of any types.

: Pair [A B] {
    A first
    B second
}

// A pair of two values.
@ pair_new [A B] A first B second → ( Pair A B ) { @ ( Pair A B ) { first second } }

// The first field.
@ pair_first [A B] ( Pair A B ) pair → A { . pair first }

// The second field.
@ pair_second [A B] ( Pair A B ) pair → B { . pair second }

// A program may define the names below for itself.

// Whether two pairs are equal. The second fields are compared only if the first agree.
@ pair_eq [A B] ( Pair A B ) x ( Pair A B ) y ( @ b A A ) eq_first ( @ b B B ) eq_second → b {
    & ( eq_first . x first . y first ) ( eq_second . x second . y second )
}

// Releases the first field, and then the second.
@ pair_free_with [A B] ( Pair A B ) pair ( @ v A ) release_first ( @ v B ) release_second → v {
    ( release_first . pair first )
    ( release_second . pair second )
}

// Releases only the first field.
@ pair_free_a [A B] ( Pair A B ) pair ( @ v A ) release → v { ( release . pair first ) }

// Releases only the second field.
@ pair_free_b [A B] ( Pair A B ) pair ( @ v B ) release → v { ( release . pair second ) }

// The state of an iterator, here because std/hashmap and std/iter both import this module.
// A closure cannot name its own environment, so the cursor holds that to be freed with it.
: __Cursor {
    i at
    s environment
}

@ __cursor i at → *__Cursor {
    : *__Cursor cursor ( nurl_alloc Z __Cursor )
    = . cursor at at
    cursor
}

@ __iterator [A] *__Cursor cursor ( @ ?A i ) next → ( @ ?A i ) {
    = . cursor environment # s next 1
    next
}

// Frees an iterator, as the last thing that it does.
@ __cursor_end [A] *__Cursor cursor → ?A {
    ( nurl_free . cursor environment )
    ( nurl_free cursor )
    @ ?A { F }
}
