// Ranges and lazy iterators. An iterator of A is a `( @ ?A i )`. Given 0 it yields the next element
// or None. Given 1 it frees itself and its sources, and must not be called again.
// Adapters take over their sources. Consumers free the iterator, even when they stop early.
$ `stdlib/core/vec.nu`
$ `stdlib/core/pair.nu`

// The numbers from low up to high, which is excluded.
@ range i low i high → ( Vec i ) { ( vec_iota low high ) }

// The numbers from start toward end, which is excluded. A negative step counts down, and 0 gives none.
@ range_step i start i end i step → ( Vec i ) {
    ( iter_collect [i] ( iter_range_step start end step ) )
}

// Calls the closure on each number of `range`.
@ range_each i low i high ( @ v i ) visit → v {
    : ~ next low
    ~ < next high {
        ( visit next )
        = next + next 1
    }
}

// Yields the numbers of `range`.
@ iter_range i low i high → ( @ ?i i ) { ( iter_range_step low high 1 ) }

// Yields the numbers of `range_step`.
@ iter_range_step i start i end i step → ( @ ?i i ) {
    : cursor ( __cursor start )
    ( __iterator [i] cursor \ i stop → ?i {
        ? stop { ^ ( __cursor_end [i] cursor ) } {}
        : at . cursor at
        ? ? > step 0 >= at end | == step 0 <= at end { ^ @ ?i { F } } {}
        : next + at step
        : wrapped != > next at > step 0
        = . cursor at ? wrapped end next
        @ ?i { T at }
    } )
}

// Yields the elements of a vector, which it borrows, up to the length that it has now.
@ iter_from_vec [A] ( Vec A ) xs → ( @ ?A i ) {
    : cursor ( __cursor 0 )
    : length ( vec_len [A] xs )
    ( __iterator [A] cursor \ i stop → ?A {
        ? stop { ^ ( __cursor_end [A] cursor ) } {}
        ? ( __cursor_step cursor length ) ( vec_get [A] xs - . cursor at 1 ) @ ?A { F }
    } )
}

// Counts one more, unless the cursor has reached a limit.
@ __cursor_step *__Cursor cursor i limit → b {
    : below < . cursor at limit
    = . cursor at + . cursor at # i below
    below
}

// Frees an adapter that yields Bs, and its source of As.
@ __adapter_end [A B] *__Cursor cursor ( @ ?A i ) source → ?B {
    ( source 1 )
    ( __cursor_end [B] cursor )
}

// Yields one value so many times.
@ iter_repeat [A] A value i times → ( @ ?A i ) {
    : cursor ( __cursor 0 )
    ( __iterator [A] cursor \ i stop → ?A {
        ? stop { ^ ( __cursor_end [A] cursor ) } {}
        ? ( __cursor_step cursor times ) @ ?A { T value } @ ?A { F }
    } )
}

// Yields what the closure makes of each element.
@ iter_map [A B] ( @ ?A i ) source ( @ B A ) change → ( @ ?B i ) {
    : cursor ( __cursor 0 )
    ( __iterator [B] cursor \ i stop → ?B {
        ? stop ( __adapter_end [A B] cursor source ) @ ?B { T ( change \ ( source 0 ) ) }
    } )
}

@ __iter_seek [A] ( @ ?A i ) source ( @ b A ) test b wanted → ?A {
    ~ T {
        : A element \ ( source 0 )
        ? == ( test element ) wanted { ^ @ ?A { T element } } {}
    }
}

// Yields the elements that pass a test.
@ iter_filter [A] ( @ ?A i ) source ( @ b A ) test → ( @ ?A i ) {
    : cursor ( __cursor 0 )
    ( __iterator [A] cursor \ i stop → ?A {
        ? stop ( __adapter_end [A A] cursor source ) ( __iter_seek [A] source test T )
    } )
}

// Yields at most so many elements.
@ iter_take [A] ( @ ?A i ) source i count → ( @ ?A i ) {
    : cursor ( __cursor 0 )
    ( __iterator [A] cursor \ i stop → ?A {
        ? stop { ^ ( __adapter_end [A A] cursor source ) } {}
        ? ( __cursor_step cursor count ) ( source 0 ) @ ?A { F }
    } )
}

// Yields the elements after the first so many.
@ iter_skip [A] ( @ ?A i ) source i count → ( @ ?A i ) {
    : cursor ( __cursor 0 )
    ( __iterator [A] cursor \ i stop → ?A {
        ? stop { ^ ( __adapter_end [A A] cursor source ) } {}
        ~ ( __cursor_step cursor count ) { : A skipped \ ( source 0 ) }
        ( source 0 )
    } )
}

// Yields the elements of one iterator, and then those of another.
@ iter_chain [A] ( @ ?A i ) first ( @ ?A i ) second → ( @ ?A i ) {
    : cursor ( __cursor 0 )
    ( __iterator [A] cursor \ i stop → ?A {
        ? stop {
            ( first 1 )
            ^ ( __adapter_end [A A] cursor second )
        } {}
        ? == . cursor at 0 {
            ?? ( first 0 ) {
                T element → ^ @ ?A { T element }
                F → = . cursor at 1
            }
        } {}
        ( second 0 )
    } )
}

// Yields pairs of an element of each, until the shorter ends.
@ iter_zip [A B] ( @ ?A i ) left ( @ ?B i ) right → ( @ ?( Pair A B ) i ) {
    : cursor ( __cursor 0 )
    ( __iterator [( Pair A B )] cursor \ i stop → ?( Pair A B ) {
        ? stop {
            ( left 1 )
            ^ ( __adapter_end [B ( Pair A B )] cursor right )
        } {}
        @ ?( Pair A B ) { T @ ( Pair A B ) { \ ( left 0 ) \ ( right 0 ) } }
    } )
}

// Yields each element after its index, from 0.
@ iter_enumerate [A] ( @ ?A i ) source → ( @ ?( Pair i A ) i ) {
    : cursor ( __cursor -1 )
    ( __iterator [( Pair i A )] cursor \ i stop → ?( Pair i A ) {
        ? stop { ^ ( __adapter_end [A ( Pair i A )] cursor source ) } {}
        : A element \ ( source 0 )
        = . cursor at + . cursor at 1
        @ ?( Pair i A ) { T @ ( Pair i A ) { . cursor at element } }
    } )
}

// Calls the closure on each element.
@ iter_each [A] ( @ ?A i ) source ( @ v A ) visit → v {
    ; { ( source 1 ) }
    ~ T { ( visit \ ( source 0 ) ) }
}

// Folds the elements into one value.
@ iter_fold [A B] ( @ ?A i ) source B first ( @ B B A ) step → B {
    ; { ( source 1 ) }
    : ~ B sofar first
    ~ T {
        ?? ( source 0 ) {
            T element → = sofar ( step sofar element )
            F → ^ sofar
        }
    }
}

// The elements as a vector.
@ iter_collect [A] ( @ ?A i ) source → ( Vec A ) {
    ( iter_fold [A ( Vec A )] source ( vec_new [A] ) \ ( Vec A ) xs A element → ( Vec A ) {
        ( vec_push [A] xs element )
        xs
    } )
}

// The number of elements.
@ iter_count [A] ( @ ?A i ) source → i {
    ( iter_fold [A i] source 0 \ i count A element → i { + count 1 } )
}

// The sum of the elements.
@ iter_sum_i ( @ ?i i ) source → i {
    ( iter_fold [i i] source 0 \ i sum i element → i { + sum element } )
}

// Whether some element passes a test.
@ iter_any [A] ( @ ?A i ) source ( @ b A ) test → b {
    ?? ( iter_find [A] source test ) {
        T → T
        F → F
    }
}

// Whether every element passes a test.
@ iter_all [A] ( @ ?A i ) source ( @ b A ) test → b {
    ; { ( source 1 ) }
    ?? ( __iter_seek [A] source test F ) {
        T → F
        F → T
    }
}

// The first element that passes a test.
@ iter_find [A] ( @ ?A i ) source ( @ b A ) test → ?A {
    ; { ( source 1 ) }
    ( __iter_seek [A] source test T )
}

// Frees an iterator that no consumer takes.
@ iter_free [A] ( @ ?A i ) source → v { ( source 1 ) }
