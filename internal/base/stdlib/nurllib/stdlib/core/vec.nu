// A growable array. Copies of a Vec share its elements.

: Vec [A] { s ctl }

// What `ctl` points at. The compiler's foreach reads the first two words.
: __Store {
    s data
    i length
    i capacity
}

@ __store_grow *__Store store i needed i size → v {
    : i doubled ? < . store capacity 4 4 * . store capacity 2
    = . store capacity ? > needed doubled needed doubled
    // One spare byte keeps a block of empty elements from being freed by realloc.
    = . store data ( __needed
        ( nurl_realloc . store data + * . store capacity size # i == size 0 )
    )
}

@ __store_free *__Store store → v {
    ( nurl_free . store data )
    ( nurl_free store )
}

// The address of an element, which may be just past the last.
@ __vec_at [A] ( Vec A ) xs i index → s { # s + # i . # *__Store . xs ctl data * index Z A }

// An empty vector.
@ vec_new [A] → ( Vec A ) { @ ( Vec A ) { ( nurl_zalloc Z __Store ) } }

// Rounding stops at a size where it could be what makes an allocation fail.
@ __store_rounded i wanted → i {
    ? > wanted 0x1000000 { ^ wanted } {}
    : ~ capacity 4
    ~ < capacity wanted { = capacity * capacity 2 }
    capacity
}

// An empty vector with room for so many elements, rounded up to 4, 8, 16 and so on.
@ vec_with_cap [A] i wanted → ( Vec A ) {
    : *__Store store ( nurl_zalloc Z __Store )
    ? > wanted 0 {
        : capacity ( __store_rounded wanted )
        = . store data ( nurl_alloc * capacity Z A )
        = . store capacity capacity
    } {}
    @ ( Vec A ) { store }
}

// A vector with the same elements, copied bit for bit.
@ vec_clone [A] ( Vec A ) xs → ( Vec A ) {
    : copy ( vec_with_cap [A] ( vec_len [A] xs ) )
    ( vec_extend [A] copy xs )
    copy
}

// A vector with clones of the elements.
@ vec_clone_with [A] ( Vec A ) xs ( @ A A ) clone → ( Vec A ) { ( vec_map [A A] xs clone ) }

// The numbers from low up to high, which is excluded.
@ vec_iota i low i high → ( Vec i ) {
    : numbers ( vec_with_cap [i] ? < low high - high low 0 )
    : ~ next low
    ~ < next high {
        ( vec_push [i] numbers next )
        = next + next 1
    }
    numbers
}

// The number of elements.
@ vec_len [A] ( Vec A ) xs → i { . # *__Store . xs ctl length }

// The number of elements that there is room for.
@ vec_cap [A] ( Vec A ) xs → i { . # *__Store . xs ctl capacity }

// Whether there are no elements.
@ vec_is_empty [A] ( Vec A ) xs → b { == . # *__Store . xs ctl length 0 }

// The address of the elements, borrowed until the vector grows.
@ vec_data [A] ( Vec A ) xs → *A { . # *__Store . xs ctl data }

// The element at an index. As unsigned, a negative index is past any length.
@ vec_get [A] ( Vec A ) xs i index → ?A {
    : *__Store store . xs ctl
    ? < # u64 index . store length @ ?A { T . # *A . store data index } @ ?A { F }
}

// Takes out the last element.
@ vec_pop [A] ( Vec A ) xs → ?A {
    : *__Store store . xs ctl
    ? == . store length 0 { ^ @ ?A { F } } {}
    : last - . store length 1
    = . store length last
    @ ?A { T . # *A . store data last }
}

// Takes out the element at an index, and closes the gap.
@ vec_remove [A] ( Vec A ) xs i index → ?A {
    : *__Store store . xs ctl
    ? >= # u64 index . store length { ^ @ ?A { F } } {}
    : A removed . # *A . store data index
    = . store length - . store length 1
    ( nurl_memmove
        ( __vec_at [A] xs index )
        ( __vec_at [A] xs + index 1 )
        * - . store length index Z A
    )
    @ ?A { T removed }
}

// Stores the element at an index. F out of range.
@ vec_set [A] ( Vec A ) xs i index A value → b {
    : *__Store store . xs ctl
    ? >= # u64 index . store length { ^ F } {}
    = . # *A . store data index value
    T
}

// Inserts an element at an index, which may be the length. F out of range.
@ vec_insert [A] ( Vec A ) xs i index A value → b {
    : *__Store store . xs ctl
    ? > # u64 index . store length { ^ F } {}
    ( vec_reserve [A] xs 1 )
    ( nurl_memmove
        ( __vec_at [A] xs + index 1 )
        ( __vec_at [A] xs index )
        * - . store length index Z A
    )
    = . # *A . store data index value
    = . store length + . store length 1
    T
}

// Exchanges two elements. F out of range.
@ vec_swap [A] ( Vec A ) xs i one i other → b {
    : *__Store store . xs ctl
    ? | >= # u64 one . store length >= # u64 other . store length { ^ F } {}
    : *A cells . store data
    : A held . cells one
    = . cells one . cells other
    = . cells other held
    T
}

// Sets the length, and touches no element. F past the capacity.
@ vec_set_len [A] ( Vec A ) xs i wanted → b {
    : *__Store store . xs ctl
    ? > # u64 wanted . store capacity { ^ F } {}
    = . store length wanted
    T
}

// Appends an element.
@ vec_push [A] ( Vec A ) xs A value → v {
    : *__Store store . xs ctl
    : end . store length
    ? == end . store capacity { ( __store_grow store + end 1 Z A ) } {}
    = . # *A . store data end value
    = . store length + end 1
}

// Forgets all elements, and keeps the storage.
@ vec_clear [A] ( Vec A ) xs → v { = . # *__Store . xs ctl length 0 }

// Reverses in place.
@ vec_reverse [A] ( Vec A ) xs → v {
    : ~ low 0
    : ~ high - ( vec_len [A] xs ) 1
    ~ < low high {
        ( vec_swap [A] xs low high )
        = low + low 1
        = high - high 1
    }
}

// Makes room for so many more elements.
@ vec_reserve [A] ( Vec A ) xs i more → v {
    : *__Store store . xs ctl
    ? > more - . store capacity . store length {
        ( __store_grow store + . store length more Z A )
    } {}
}

// Gives up the room beyond the length.
@ vec_shrink_to_fit [A] ( Vec A ) xs → v {
    : *__Store store . xs ctl
    : bytes * . store length Z A
    ? == . store length 0 {
        ( nurl_free . store data )
        = . store data 0
    } ? > bytes 0 {
        = . store data ( nurl_realloc . store data bytes )
    } {}
    = . store capacity . store length
}

// Appends the elements of another vector. The two may be one vector.
@ vec_extend [A] ( Vec A ) xs ( Vec A ) other → v {
    : *__Store store . xs ctl
    : more ( vec_len [A] other )
    ( vec_reserve [A] xs more )
    ( nurl_memcpy ( __vec_at [A] xs . store length ) ( vec_data [A] other ) * more Z A )
    = . store length + . store length more
}

// Calls the closure on each element, in order.
@ vec_each [A] ( Vec A ) xs ( @ v A ) visit → v { ~ x xs { ( visit x ) } }

// Folds the elements into one value, from the first.
@ vec_fold [A B] ( Vec A ) xs B first ( @ B B A ) step → B {
    : ~ B sofar first
    ~ x xs { = sofar ( step sofar x ) }
    sofar
}

// A vector of what the closure makes of each element.
@ vec_map [A B] ( Vec A ) xs ( @ B A ) change → ( Vec B ) {
    : changed ( vec_with_cap [B] ( vec_len [A] xs ) )
    ~ x xs { ( vec_push [B] changed ( change x ) ) }
    changed
}

// A vector of the elements that pass a test.
@ vec_filter [A] ( Vec A ) xs ( @ b A ) test → ( Vec A ) {
    : kept ( vec_new [A] )
    ~ x xs { ? ( test x ) ( vec_push [A] kept x ) {} }
    kept
}

// The first element that passes a test.
@ vec_find [A] ( Vec A ) xs ( @ b A ) test → ?A {
    ~ x xs { ? ( test x ) { ^ @ ?A { T x } } {} }
    @ ?A { F }
}

// Whether some element passes a test.
@ vec_any [A] ( Vec A ) xs ( @ b A ) test → b {
    ~ x xs { ? ( test x ) { ^ T } {} }
    F
}

// Whether every element passes a test.
@ vec_all [A] ( Vec A ) xs ( @ b A ) test → b {
    ~ x xs { ? ( test x ) {} { ^ F } }
    T
}

// Whether some element is equal to the one wanted.
@ vec_contains [A] ( Vec A ) xs A wanted ( @ b A A ) eq → b {
    ~ x xs { ? ( eq x wanted ) { ^ T } {} }
    F
}

// The index of the first element that is equal to the one wanted.
@ vec_index_of [A] ( Vec A ) xs A wanted ( @ b A A ) eq → ?i {
    : ~ index 0
    ~ x xs {
        ? ( eq x wanted ) { ^ @ ?i { T index } } {}
        = index + index 1
    }
    @ ?i { F }
}

// Whether two vectors have equal elements in the same order.
@ vec_eq [A] ( Vec A ) xs ( Vec A ) other ( @ b A A ) eq → b {
    ? != ( vec_len [A] xs ) ( vec_len [A] other ) { ^ F } {}
    : ~ index 0
    ~ x xs {
        ? ( eq x . ( vec_data [A] other ) index ) {} { ^ F }
        = index + index 1
    }
    T
}

// Frees the storage only.
@ vec_free [A] ( Vec A ) xs → v { ( __store_free . xs ctl ) }

// Calls the closure on each element, in order, and frees the storage.
@ vec_free_with [A] ( Vec A ) xs ( @ v A ) release → v {
    ( vec_each [A] xs release )
    ( vec_free [A] xs )
}

// A program may define the names below for itself.

// A vector of so many elements, all of whose bytes are zero.
@ vec_zeroed [A] i count → ( Vec A ) {
    : xs ( vec_with_cap [A] count )
    ( vec_resize_zeroed [A] xs count )
    xs
}

// Cuts a vector to a length, or pads it with zeros. F for a negative length.
@ vec_resize_zeroed [A] ( Vec A ) xs i length → b {
    : more - length ( vec_len [A] xs )
    ? & >= length 0 > more 0 {
        ( vec_reserve [A] xs more )
        ( nurl_memset ( __vec_at [A] xs ( vec_len [A] xs ) ) 0 * more Z A )
    } {}
    ( vec_set_len [A] xs length )
}

// A vector of clones of the elements that pass a test.
@ vec_filter_with [A] ( Vec A ) xs ( @ b A ) test ( @ A A ) clone → ( Vec A ) {
    : kept ( vec_new [A] )
    ~ x xs { ? ( test x ) ( vec_push [A] kept ( clone x ) ) {} }
    kept
}

// Reads up to so many bytes, for core/io and std/fs. The vector grows only as they arrive.
@ __read_bytes s file i most → ( Vec u ) {
    : bytes ( vec_new [u] )
    ~ < ( vec_len [u] bytes ) most {
        : length ( vec_len [u] bytes )
        : wanted ( __clamp - most length + length 4096 )
        ( vec_reserve [u] bytes wanted )
        : count ( fread ( __vec_at [u] bytes length ) 1 wanted file )
        ( vec_set_len [u] bytes + length count )
        ? < count wanted { ^ bytes } {}
    }
    bytes
}
