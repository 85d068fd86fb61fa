// One value on the heap. Copies of a Box share it, and nothing is freed by itself.
$ `stdlib/core/mem.nu`

: Box [T] { s ptr }

// A box with a value.
@ box_new [T] T value → ( Box T ) {
    : box ( box_zero [T] )
    ( box_set [T] box value )
    box
}

// A box all of whose bytes are zero.
@ box_zero [T] → ( Box T ) { @ ( Box T ) { ( zalloc [T] 1 ) } }

// The address of the value, borrowed.
@ box_ptr [T] ( Box T ) box → *T { . box ptr }

// A copy of the value.
@ box_get [T] ( Box T ) box → T { . ( box_ptr [T] box ) 0 }

// Stores a value.
@ box_set [T] ( Box T ) box T value → v { = . ( box_ptr [T] box ) 0 value }

// Stores a value, and gives the old one.
@ box_replace [T] ( Box T ) box T value → T {
    : T old ( box_get [T] box )
    ( box_set [T] box value )
    old
}

// Frees the box, and gives its value.
@ box_into [T] ( Box T ) box → T {
    : T value ( box_get [T] box )
    ( box_free [T] box )
    value
}

// A new box with the same value, copied bit for bit.
@ box_clone [T] ( Box T ) box → ( Box T ) { ( box_new [T] ( box_get [T] box ) ) }

// A new box with a clone of the value.
@ box_clone_with [T] ( Box T ) box ( @ T T ) clone → ( Box T ) {
    ( box_new [T] ( clone ( box_get [T] box ) ) )
}

// Whether the handle is zero, and so has no value.
@ box_is_null [T] ( Box T ) box → b { ! . box ptr }

// Frees the box, but nothing that its value holds.
@ box_free [T] ( Box T ) box → v { ( nurl_free . box ptr ) }

// Calls the closure on the value, if there is one, and frees the box.
@ box_free_with [T] ( Box T ) box ( @ v T ) release → v {
    ? . box ptr ( release ( box_get [T] box ) ) {}
    ( box_free [T] box )
}
