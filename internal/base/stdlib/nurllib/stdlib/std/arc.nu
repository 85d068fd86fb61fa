// An Rc whose handles threads may share. Only the count is atomic: guard the value with a mutex.

// `ctl` points at the count, which the value follows.
: Arc [T] { s ctl }

// A slot with a value, and a count of 1.
@ arc_new [T] T value → ( Arc T ) {
    : arc ( arc_zero [T] )
    ( arc_set [T] arc value )
    arc
}

// A slot all of whose bytes are zero, with a count of 1.
@ arc_zero [T] → ( Arc T ) {
    : *i count ( __needed ( nurl_zalloc + Z i Z T ) )
    = . count 0 1
    @ ( Arc T ) { count }
}

// The address of the value, borrowed.
@ arc_ptr [T] ( Arc T ) arc → *T { # *T + # i . arc ctl Z i }

// A copy of the value.
@ arc_get [T] ( Arc T ) arc → T { . ( arc_ptr [T] arc ) 0 }

// Stores a value, which all handles see.
@ arc_set [T] ( Arc T ) arc T value → v { = . ( arc_ptr [T] arc ) 0 value }

// Another handle to the same slot, which adds 1 to the count.
@ arc_clone [T] ( Arc T ) arc → ( Arc T ) {
    ( pg_atomic_add . arc ctl 1 )
    @ ( Arc T ) { . arc ctl }
}

// The count.
@ arc_strong [T] ( Arc T ) arc → i { ( pg_atomic_add . arc ctl 0 ) }

// Takes 1 from the count, and frees the slot at 0.
@ arc_free [T] ( Arc T ) arc → v { ( arc_free_with [T] arc \ T value → v {} ) }

// Takes 1 from the count. At 0 it calls the closure on the value, and frees the slot.
@ arc_free_with [T] ( Arc T ) arc ( @ v T ) release → v {
    ? == ( pg_atomic_add . arc ctl -1 ) 0 {
        ( release ( arc_get [T] arc ) )
        ( nurl_free . arc ctl )
    } {}
}
