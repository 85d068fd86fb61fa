// A binary heap, which gives its least element first. Every call on one heap takes the same comparator.
$ `stdlib/core/vec.nu`

: Heap [A] { ( Vec A ) data }

// An empty heap.
@ heap_new [A] → ( Heap A ) { @ ( Heap A ) { ( vec_new [A] ) } }

// The number of elements.
@ heap_len [A] ( Heap A ) heap → i { ( vec_len [A] . heap data ) }

// Whether there are no elements.
@ heap_is_empty [A] ( Heap A ) heap → b { ( vec_is_empty [A] . heap data ) }

// Adds an element.
@ heap_push [A] ( Heap A ) heap A value ( @ i A A ) compare → v {
    : ~ at ( heap_len [A] heap )
    ( vec_push [A] . heap data value )
    : *A cells ( vec_data [A] . heap data )
    ~ & > at 0 < ( compare value . cells / - at 1 2 ) 0 {
        : parent / - at 1 2
        = . cells at . cells parent
        = at parent
    }
    = . cells at value
}

// Puts a value at the root, and moves it down past its lesser children.
@ __sift_down [A] *A cells i length A value ( @ i A A ) compare → v {
    : ~ at 0
    ~ T {
        : left + * at 2 1
        : right + left 1
        : child ? & < right length < ( compare . cells right . cells left ) 0 right left
        ? | >= child length >= ( compare . cells child value ) 0 {
            = . cells at value
            ^
        } {}
        = . cells at . cells child
        = at child
    }
}

// Takes out the least element.
@ heap_pop [A] ( Heap A ) heap ( @ i A A ) compare → ?A {
    : least ( heap_peek [A] heap )
    : A last \ ( vec_pop [A] . heap data )
    ( __sift_down [A] ( vec_data [A] . heap data ) ( heap_len [A] heap ) last compare )
    least
}

// The least element, which stays.
@ heap_peek [A] ( Heap A ) heap → ?A { ( vec_get [A] . heap data 0 ) }

// Frees the storage only.
@ heap_free [A] ( Heap A ) heap → v { ( vec_free [A] . heap data ) }

// Calls the closure on each element, in no particular order, and frees the storage.
@ heap_free_with [A] ( Heap A ) heap ( @ v A ) release → v {
    ( vec_free_with [A] . heap data release )
}
