// A hash table with linear probing. Copies of a HashMap share its entries.
$ `stdlib/core/mem.nu`
$ `stdlib/core/vec.nu`
$ `stdlib/core/pair.nu`
$ `stdlib/core/string.nu`

: HashMap [K V] { s ctl }

// What `ctl` points at. The size is a power of two, and a quarter of the slots stay empty.
// A new table has one slot, which ends every probe, and its first entry makes it grow.
: __Table {
    s slots
    i count
    i size
}

// The mark is the key's scrambled hash with the top bit set, or 0 in an empty slot.
: __Slot [K V] {
    i mark
    K key
    V value
}

// Scrambling keeps a weak hash from filling neighbouring slots.
@ __map_mark i hash → i {
    : u64 product * hash 0x9e3779b97f4a7c15
    | ^^ product >> product 32 0x8000000000000000
}

@ __map_sized [K V] i size → ( HashMap K V ) {
    : *__Table table ( nurl_alloc Z __Table )
    = . table 0 @ __Table { ( __needed ( nurl_zalloc * size Z ( __Slot K V ) ) ) 0 size }
    @ ( HashMap K V ) { table }
}

@ __map_slots [K V] ( HashMap K V ) m → [( __Slot K V ) {
    : *__Table table . m ctl
    @ [( __Slot K V ) { . table slots . table size }
}

// The index of the slot that holds a key, or of the empty one where it belongs.
@ __map_probe [K V] *__Table table i wanted K sought ( @ b K K ) eq → i {
    : *( __Slot K V ) cells . table slots
    : mask - . table size 1
    : ~ at & wanted mask
    ~ T {
        : found . . cells at mark
        ? | == found 0 & == found wanted ( eq . . cells at key sought ) { ^ at } {}
        = at & + at 1 mask
    }
}

@ __map_grow [K V] ( HashMap K V ) m → v {
    : *__Table table . m ctl
    : mask ? == . table size 1 7 - * . table size 2 1
    : *( __Slot K V ) cells ( __needed ( nurl_zalloc * + mask 1 Z ( __Slot K V ) ) )
    ~ slot ( __map_slots [K V] m ) {
        ? . slot mark {
            : ~ at & . slot mark mask
            ~ != . . cells at mark 0 { = at & + at 1 mask }
            = . cells at slot
        } {}
    }
    ( nurl_free . table slots )
    = . table slots cells
    = . table size + mask 1
}

// An empty map.
@ map_new [K V] → ( HashMap K V ) { ( __map_sized [K V] 1 ) }

// An empty map with room for so many entries.
@ map_with_cap [K V] i capacity ( @ i K ) hash → ( HashMap K V ) {
    : ~ size 8
    ~ & < * / size 4 3 capacity < size 0x10000000000 { = size * size 2 }
    ( __map_sized [K V] size )
}

// Frees the storage only.
@ map_free [K V] ( HashMap K V ) m → v {
    ( nurl_free . # *__Table . m ctl slots )
    ( nurl_free . m ctl )
}

// The number of entries.
@ map_len [K V] ( HashMap K V ) m → i { . # *__Table . m ctl count }

// Whether there are no entries.
@ map_is_empty [K V] ( HashMap K V ) m → b { == ( map_len [K V] m ) 0 }

// The keys, in the map's own order.
@ map_keys [K V] ( HashMap K V ) m → ( Vec K ) {
    : keys ( vec_with_cap [K] ( map_len [K V] m ) )
    ~ slot ( __map_slots [K V] m ) { ? . slot mark ( vec_push [K] keys . slot key ) {} }
    keys
}

// The values, in the map's own order.
@ map_values [K V] ( HashMap K V ) m → ( Vec V ) {
    : values ( vec_with_cap [V] ( map_len [K V] m ) )
    ~ slot ( __map_slots [K V] m ) { ? . slot mark ( vec_push [V] values . slot value ) {} }
    values
}

// The value for a key.
@ map_get [K V] ( HashMap K V ) m K sought ( @ i K ) hash ( @ b K K ) eq → ?V {
    : *__Table table . m ctl
    : at ( __map_probe [K V] table ( __map_mark ( hash sought ) ) sought eq )
    : *( __Slot K V ) cells . table slots
    ? . . cells at mark @ ?V { T . . cells at value } @ ?V { F }
}

// Whether a key is there.
@ map_contains [K V] ( HashMap K V ) m K sought ( @ i K ) hash ( @ b K K ) eq → b {
    ?? ( map_get [K V] m sought hash eq ) {
        T → T
        F → F
    }
}

// Sets a key's value, and gives the old one. A key that is there already stays, and only its value changes.
@ map_set [K V] ( HashMap K V ) m K sought V fresh ( @ i K ) hash ( @ b K K ) eq → ?V {
    : *__Table table . m ctl
    : wanted ( __map_mark ( hash sought ) )
    : at ( __map_probe [K V] table wanted sought eq )
    : *( __Slot K V ) cells . table slots
    ? . . cells at mark {
        : V old . . cells at value
        = . . cells at value fresh
        ^ @ ?V { T old }
    } {}
    = . cells at @ ( __Slot K V ) { wanted sought fresh }
    = . table count + . table count 1
    ? > * . table count 4 * . table size 3 { ( __map_grow [K V] m ) } {}
    @ ?V { F }
}

// Takes out a key, and gives its value.
// Later entries move back into the gap if their probes passed it, so no slot is ever a tombstone.
@ map_remove [K V] ( HashMap K V ) m K sought ( @ i K ) hash ( @ b K K ) eq → ?V {
    : *__Table table . m ctl
    : ~ gap ( __map_probe [K V] table ( __map_mark ( hash sought ) ) sought eq )
    : *( __Slot K V ) cells . table slots
    ? == . . cells gap mark 0 { ^ @ ?V { F } } {}
    : V old . . cells gap value
    : mask - . table size 1
    : ~ at & + gap 1 mask
    ~ != . . cells at mark 0 {
        ? >= & - at . . cells at mark mask & - at gap mask {
            = . cells gap . cells at
            = gap at
        } {}
        = at & + at 1 mask
    }
    = . . cells gap mark 0
    = . table count - . table count 1
    @ ?V { T old }
}

// Calls the closure on each key and value.
@ map_each [K V] ( HashMap K V ) m ( @ v K V ) visit → v {
    ~ slot ( __map_slots [K V] m ) { ? . slot mark ( visit . slot key . slot value ) {} }
}

// Folds the entries into one value.
@ map_fold [K V B] ( HashMap K V ) m B first ( @ B B K V ) step → B {
    : ~ B sofar first
    ~ slot ( __map_slots [K V] m ) {
        ? . slot mark { = sofar ( step sofar . slot key . slot value ) } {}
    }
    sofar
}

// A hash of an integer, never negative.
@ hash_int i number → i { >> * # u64 number 0x9e3779b97f4a7c15 1 }

// Whether two integers are equal.
@ eq_int i x i y → b { == x y }

// A hash of a C string. Like FNV-1a, but a word at a time where there are enough bytes, and never negative.
@ hash_string s text → i {
    : length ( strlen text )
    : ~ u64 hash ^^ 0xcbf29ce484222325 length
    : ~ at # i text
    : end + at length
    ? < length 8 {
        ~ < at end {
            = hash * ^^ hash # u64 . # *u at 0 0x100000001b3
            = at + at 1
        }
    } {
        : last - end 8
        ~ < at last {
            = hash * ^^ hash . # *u64 at 0 0x9e3779b97f4a7c15
            = hash ^^ hash >> hash 32
            = at + at 8
        }
        = hash * ^^ hash . # *u64 last 0 0x9e3779b97f4a7c15
    }
    & ^^ hash >> hash 32 0x7fffffffffffffff
}

// Whether two C strings hold the same bytes.
@ eq_string s x s y → b { == ( strcmp x y ) 0 }

// A program may define the names below for itself.

// The number of slots: 0 until the first insert, then 8, doubling.
@ map_cap [K V] ( HashMap K V ) m → i { & . # *__Table . m ctl size -2 }

// A map with the same keys and values, copied bit for bit.
@ map_clone [K V] ( HashMap K V ) m → ( HashMap K V ) {
    ( map_clone_with [K V] m \ K key → K { key } \ V value → V { value } )
}

// A map with clones of the keys and values. A key's clone must hash as the key does.
@ map_clone_with [K V]
    ( HashMap K V ) m
    ( @ K K ) clone_key
    ( @ V V ) clone_value
→ ( HashMap K V ) {
    : copy ( __map_sized [K V] . # *__Table . m ctl size )
    : *__Table table . copy ctl
    : *( __Slot K V ) cells . table slots
    : ~ at 0
    ~ slot ( __map_slots [K V] m ) {
        ? . slot mark {
            = . cells at @ ( __Slot K V ) {
                . slot mark
                ( clone_key . slot key )
                ( clone_value . slot value )
            }
        } {}
        = at + at 1
    }
    = . table count ( map_len [K V] m )
    copy
}

// An iterator over the entries, as in std/iter. It borrows the map.
@ map_iter [K V] ( HashMap K V ) m → ( @ ?( Pair K V ) i ) {
    : cursor ( __cursor 0 )
    ( __iterator [( Pair K V )] cursor \ i stop → ?( Pair K V ) {
        ? stop { ^ ( __cursor_end [( Pair K V )] cursor ) } {}
        : slots ( __map_slots [K V] m )
        ~ < . cursor at . slots length {
            : at . cursor at
            : slot . slots at
            = . cursor at + at 1
            ? . slot mark { ^ @ ?( Pair K V ) { T @ ( Pair K V ) { . slot key . slot value } } } {}
        }
        @ ?( Pair K V ) { F }
    } )
}
