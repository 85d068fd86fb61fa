// Unbounded first-in, first-out queues that threads may share, and what select stands on.
$ `stdlib/std/thread.nu`
$ `stdlib/core/vec.nu`

: Channel [A] { s ctl }

// What `ctl` points at: a ring of values, all guarded by the lock.
: __Queue {
    s lock
    s changed
    ( Vec *__Waiter ) waiters
    s ring
    i first
    i count
    i room
    b closed
}

// A select that found nothing ready. Its lock is only ever taken after a queue's.
: __Waiter {
    s lock
    s woken
    b ready
}

@ __queue_ready *__Queue queue → b { | > . queue count 0 . queue closed }

@ __waiter_wake *__Waiter waiter → v {
    ( __mutex_lock . waiter lock )
    = . waiter ready T
    ( __cond_signal . waiter woken )
    ( __mutex_unlock . waiter lock )
}

@ __queue_wake_selects *__Queue queue → v { ~ waiter . queue waiters { ( __waiter_wake waiter ) } }

// Doubles a full ring. The values that had wrapped round move to just after the others.
@ __queue_grow *__Queue queue i size → v {
    : bytes * . queue room size
    = . queue ring ( __needed ( nurl_realloc . queue ring + * bytes 2 1 ) )
    ( nurl_memcpy # s + # i . queue ring bytes . queue ring * . queue first size )
    = . queue room * . queue room 2
}

// Receives from a queue whose lock is held, and releases the lock.
@ __chan_take [A] *__Queue queue → ?A {
    ; { ( __mutex_unlock . queue lock ) }
    ? == . queue count 0 { ^ @ ?A { F } } {}
    : at . queue first
    = . queue first & + at 1 - . queue room 1
    = . queue count - . queue count 1
    @ ?A { T . # *A . queue ring at }
}

@ __select_enlist *__Queue queue *__Waiter waiter → v {
    ( __mutex_lock . queue lock )
    ( vec_push [*__Waiter] . queue waiters waiter )
    ? ( __queue_ready queue ) { ( __waiter_wake waiter ) } {}
    ( __mutex_unlock . queue lock )
}

@ __select_withdraw *__Queue queue *__Waiter waiter → v {
    ( __mutex_lock . queue lock )
    : ~ at 0
    ~ != . ( vec_data [*__Waiter] . queue waiters ) at waiter { = at + at 1 }
    ( vec_remove [*__Waiter] . queue waiters at )
    ( __mutex_unlock . queue lock )
}

// Blocks until one of the queues has been ready.
@ __select_wait [s queues → v {
    : *__Waiter waiter ( nurl_alloc Z __Waiter )
    = . waiter 0 @ __Waiter { ( __mutex_new ) ( __cond_new ) F }
    ~ queue queues { ( __select_enlist queue waiter ) }
    ( __mutex_lock . waiter lock )
    ~ ! . waiter ready { ( __cond_wait . waiter woken . waiter lock ) }
    ( __mutex_unlock . waiter lock )
    ~ queue queues { ( __select_withdraw queue waiter ) }
    ( __cond_free . waiter woken )
    ( __mutex_free . waiter lock )
    ( nurl_free waiter )
}

// Gives the index of the first ready queue, with its lock held for __chan_take,
// or -1 if there is none and the select does not block.
@ __select [s queues b blocks → i {
    ~ T {
        : ~ index 0
        ~ ctl queues {
            : *__Queue queue ctl
            ( __mutex_lock . queue lock )
            ? ( __queue_ready queue ) { ^ index } {}
            ( __mutex_unlock . queue lock )
            = index + index 1
        }
        ? blocks ( __select_wait queues ) { ^ -1 }
    }
}

// An empty, open channel.
@ chan_new [A] → ( Channel A ) {
    : *__Queue queue ( nurl_alloc Z __Queue )
    = . queue 0 @ __Queue {
        ( __mutex_new )
        ( __cond_new )
        ( vec_new [*__Waiter] )
        ( nurl_alloc * 8 Z A )
        0
        0
        8
        F
    }
    @ ( Channel A ) { queue }
}

// Refuses further values, and wakes all who wait.
@ chan_close [A] ( Channel A ) channel → v {
    : *__Queue queue . channel ctl
    ( __mutex_lock . queue lock )
    = . queue closed T
    ( __cond_broadcast . queue changed )
    ( __queue_wake_selects queue )
    ( __mutex_unlock . queue lock )
}

// Frees a channel that no thread uses.
@ chan_free [A] ( Channel A ) channel → v {
    : *__Queue queue . channel ctl
    ( vec_free [*__Waiter] . queue waiters )
    ( __cond_free . queue changed )
    ( __mutex_free . queue lock )
    ( nurl_free . queue ring )
    ( nurl_free queue )
}

// The number of values that wait in a channel.
@ chan_len [A] ( Channel A ) channel → i {
    : *__Queue queue . channel ctl
    ( __mutex_lock . queue lock )
    ; { ( __mutex_unlock . queue lock ) }
    . queue count
}

// Whether a channel is closed.
@ chan_is_closed [A] ( Channel A ) channel → b {
    : *__Queue queue . channel ctl
    ( __mutex_lock . queue lock )
    ; { ( __mutex_unlock . queue lock ) }
    . queue closed
}

// Adds a value, and never blocks. F once the channel is closed.
@ chan_send [A] ( Channel A ) channel A value → b {
    : *__Queue queue . channel ctl
    ( __mutex_lock . queue lock )
    ; { ( __mutex_unlock . queue lock ) }
    ? . queue closed { ^ F } {}
    ? == . queue count . queue room { ( __queue_grow queue Z A ) } {}
    = . # *A . queue ring & + . queue first . queue count - . queue room 1 value
    = . queue count + . queue count 1
    ( __cond_signal . queue changed )
    ( __queue_wake_selects queue )
    T
}

// Waits for a value. None once the channel is closed and drained.
@ chan_recv [A] ( Channel A ) channel → ?A {
    : *__Queue queue . channel ctl
    ( __mutex_lock . queue lock )
    ~ ! ( __queue_ready queue ) { ( __cond_wait . queue changed . queue lock ) }
    ( __chan_take [A] queue )
}

// Takes a value if there is one, and never blocks.
@ chan_try_recv [A] ( Channel A ) channel → ?A {
    ( __mutex_lock . # *__Queue . channel ctl lock )
    ( __chan_take [A] . channel ctl )
}
