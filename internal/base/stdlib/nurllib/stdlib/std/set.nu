// A hash set, in no particular order. Every call on one set takes the same `hash` and `eq`.

// `ctl` is that of a HashMap whose values are unused.
: Set [E] { s ctl }

@ __set_map [E] ( Set E ) set → ( HashMap E b ) { @ ( HashMap E b ) { . set ctl } }

// An empty set.
@ set_new [E] → ( Set E ) { @ ( Set E ) { . ( map_new [E b] ) ctl } }

// An empty set with room for so many elements.
@ set_with_cap [E] i capacity ( @ i E ) hash → ( Set E ) {
    @ ( Set E ) { . ( map_with_cap [E b] capacity hash ) ctl }
}

// The number of elements.
@ set_len [E] ( Set E ) set → i { ( map_len [E b] ( __set_map [E] set ) ) }

// The number of slots: 0 until the first element, then 8, doubling.
@ set_cap [E] ( Set E ) set → i { ( map_cap [E b] ( __set_map [E] set ) ) }

// Whether there are no elements.
@ set_is_empty [E] ( Set E ) set → b { == ( set_len [E] set ) 0 }

// Adds an element, and says whether it was new.
@ set_add [E] ( Set E ) set E element ( @ i E ) hash ( @ b E E ) eq → b {
    ?? ( map_set [E b] ( __set_map [E] set ) element T hash eq ) {
        T → F
        F → T
    }
}

// Takes an element out, and says whether it was there.
@ set_remove [E] ( Set E ) set E element ( @ i E ) hash ( @ b E E ) eq → b {
    ?? ( map_remove [E b] ( __set_map [E] set ) element hash eq ) {
        T → T
        F → F
    }
}

// Whether an element is there.
@ set_contains [E] ( Set E ) set E element ( @ i E ) hash ( @ b E E ) eq → b {
    ( map_contains [E b] ( __set_map [E] set ) element hash eq )
}

// Calls the closure on each element.
@ set_each [E] ( Set E ) set ( @ v E ) visit → v {
    ~ slot ( __map_slots [E b] ( __set_map [E] set ) ) { ? . slot mark ( visit . slot key ) {} }
}

// Folds the elements into one value.
@ set_fold [E B] ( Set E ) set B first ( @ B B E ) step → B {
    : ~ B sofar first
    ~ slot ( __map_slots [E b] ( __set_map [E] set ) ) {
        ? . slot mark { = sofar ( step sofar . slot key ) } {}
    }
    sofar
}

// The elements of x that are in y, or those that are not. They come in the order of their slots,
// which would crowd a smaller table, so the result has room for them all from the start.
@ __set_select [E] ( Set E ) x ( Set E ) y b wanted ( @ i E ) hash ( @ b E E ) eq → ( Set E ) {
    : chosen ( set_with_cap [E] ( set_len [E] x ) hash )
    ~ slot ( __map_slots [E b] ( __set_map [E] x ) ) {
        ? & != . slot mark 0 == ( set_contains [E] y . slot key hash eq ) wanted {
            ( set_add [E] chosen . slot key hash eq )
        } {}
    }
    chosen
}

// A new set of the elements that are in either. Of two that are equal, it has the first set's.
@ set_union [E] ( Set E ) x ( Set E ) y ( @ i E ) hash ( @ b E E ) eq → ( Set E ) {
    : both ( set_with_cap [E] + ( set_len [E] x ) ( set_len [E] y ) hash )
    ~ set [ ( Set E ) | x y ] {
        ~ slot ( __map_slots [E b] ( __set_map [E] set ) ) {
            ? . slot mark { ( set_add [E] both . slot key hash eq ) } {}
        }
    }
    both
}

// A new set of the elements that are in both.
@ set_intersect [E] ( Set E ) x ( Set E ) y ( @ i E ) hash ( @ b E E ) eq → ( Set E ) {
    ( __set_select [E] x y T hash eq )
}

// A new set of the elements that are in the first only.
@ set_diff [E] ( Set E ) x ( Set E ) y ( @ i E ) hash ( @ b E E ) eq → ( Set E ) {
    ( __set_select [E] x y F hash eq )
}

// Frees the storage only.
@ set_free [E] ( Set E ) set → v { ( map_free [E b] ( __set_map [E] set ) ) }

// Calls the closure on each element, and frees the storage.
@ set_free_with [E] ( Set E ) set ( @ v E ) release → v {
    ( set_each [E] set release )
    ( set_free [E] set )
}

// A program may define the names below for itself.
$ `stdlib/std/hashmap.nu`
