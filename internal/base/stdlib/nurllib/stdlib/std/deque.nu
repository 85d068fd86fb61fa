// A queue that grows and shrinks at both ends. Copies of a Deque share its elements.

: Deque [A] { s ctl }

// What `ctl` points at. The room is 0 or a power of two.
: __Ring {
    s cells
    i first
    i count
    i room
}

// Doubles a ring if it is full. The elements that had wrapped round move to just after the others.
@ __ring_reserve *__Ring ring i size → v {
    ? < . ring count . ring room { ^ } {}
    : bytes * . ring room size
    = . ring room ? == . ring room 0 8 * . ring room 2
    = . ring cells ( __needed ( nurl_realloc . ring cells + * . ring room size 1 ) )
    ( nurl_memcpy # s + # i . ring cells bytes . ring cells * . ring first size )
}

// The cell of the element at an index from the front.
@ __ring_cell *__Ring ring i index → i { & + . ring first index - . ring room 1 }

// An empty deque.
@ deque_new [A] → ( Deque A ) { @ ( Deque A ) { ( nurl_zalloc Z __Ring ) } }

// The number of elements.
@ deque_len [A] ( Deque A ) deque → i { . # *__Ring . deque ctl count }

// Whether there are no elements.
@ deque_is_empty [A] ( Deque A ) deque → b { == ( deque_len [A] deque ) 0 }

// Adds an element at the back.
@ deque_push_back [A] ( Deque A ) deque A value → v {
    : *__Ring ring . deque ctl
    ( __ring_reserve ring Z A )
    = . # *A . ring cells ( __ring_cell ring . ring count ) value
    = . ring count + . ring count 1
}

// Adds an element at the front.
@ deque_push_front [A] ( Deque A ) deque A value → v {
    : *__Ring ring . deque ctl
    ( __ring_reserve ring Z A )
    = . ring first ( __ring_cell ring -1 )
    = . # *A . ring cells . ring first value
    = . ring count + . ring count 1
}

// Takes out the element at the front.
@ deque_pop_front [A] ( Deque A ) deque → ?A {
    : A value \ ( deque_front [A] deque )
    : *__Ring ring . deque ctl
    = . ring first ( __ring_cell ring 1 )
    = . ring count - . ring count 1
    @ ?A { T value }
}

// Takes out the element at the back.
@ deque_pop_back [A] ( Deque A ) deque → ?A {
    : A value \ ( deque_back [A] deque )
    : *__Ring ring . deque ctl
    = . ring count - . ring count 1
    @ ?A { T value }
}

// The element at the front, which stays.
@ deque_front [A] ( Deque A ) deque → ?A { ( deque_get [A] deque 0 ) }

// The element at the back, which stays.
@ deque_back [A] ( Deque A ) deque → ?A { ( deque_get [A] deque - ( deque_len [A] deque ) 1 ) }

// The element at an index, where 0 is the front.
@ deque_get [A] ( Deque A ) deque i index → ?A {
    : *__Ring ring . deque ctl
    ? < # u64 index . ring count
        @ ?A { T . # *A . ring cells ( __ring_cell ring index ) }
        @ ?A { F }
}

// Forgets all elements, and keeps the storage.
@ deque_clear [A] ( Deque A ) deque → v { = . # *__Ring . deque ctl count 0 }

// Frees the storage only.
@ deque_free [A] ( Deque A ) deque → v {
    ( nurl_free . # *__Ring . deque ctl cells )
    ( nurl_free . deque ctl )
}

// Calls the closure on each element, from front to back, and frees the storage.
@ deque_free_with [A] ( Deque A ) deque ( @ v A ) release → v {
    ~ ! ( deque_is_empty [A] deque ) { ( release . ( deque_pop_front [A] deque ) 1 ) }
    ( deque_free [A] deque )
}
