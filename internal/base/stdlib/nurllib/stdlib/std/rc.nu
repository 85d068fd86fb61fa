// A value on the heap with a count of its handles, for one thread. Nothing is freed by itself.

// `ctl` points at the count, which the value follows.
: Rc [T] { s ctl }

// A slot with a value, and a count of 1.
@ rc_new [T] T value → ( Rc T ) {
    : rc ( rc_zero [T] )
    ( rc_set [T] rc value )
    rc
}

// A slot all of whose bytes are zero, with a count of 1.
@ rc_zero [T] → ( Rc T ) {
    : *i count ( __needed ( nurl_zalloc + Z i Z T ) )
    = . count 0 1
    @ ( Rc T ) { count }
}

// The address of the value, borrowed.
@ rc_ptr [T] ( Rc T ) rc → *T { # *T + # i . rc ctl Z i }

// A copy of the value.
@ rc_get [T] ( Rc T ) rc → T { . ( rc_ptr [T] rc ) 0 }

// Stores a value, which all handles see.
@ rc_set [T] ( Rc T ) rc T value → v { = . ( rc_ptr [T] rc ) 0 value }

// Stores a value, and gives the old one.
@ rc_replace [T] ( Rc T ) rc T value → T {
    : T old ( rc_get [T] rc )
    ( rc_set [T] rc value )
    old
}

// Another handle to the same slot, which adds 1 to the count.
@ rc_clone [T] ( Rc T ) rc → ( Rc T ) {
    ( nurl_poke . rc ctl 0 + ( rc_strong [T] rc ) 1 )
    @ ( Rc T ) { . rc ctl }
}

// The count.
@ rc_strong [T] ( Rc T ) rc → i { ( nurl_peek . rc ctl 0 ) }

// Whether the count is 1.
@ rc_is_unique [T] ( Rc T ) rc → b { == ( rc_strong [T] rc ) 1 }

// Takes 1 from the count, and frees the slot at 0.
@ rc_free [T] ( Rc T ) rc → v { ( rc_free_with [T] rc \ T value → v {} ) }

// Takes 1 from the count. At 0 it calls the closure on the value, and frees the slot.
@ rc_free_with [T] ( Rc T ) rc ( @ v T ) release → v {
    : left - ( rc_strong [T] rc ) 1
    ( nurl_poke . rc ctl 0 left )
    ? == left 0 {
        ( release ( rc_get [T] rc ) )
        ( nurl_free . rc ctl )
    } {}
}
