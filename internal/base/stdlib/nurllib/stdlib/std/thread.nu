// Threads, mutexes and condition variables.
$ `stdlib/core/string.nu`

: Thread { s raw }

: Mutex { s ctl }

: Cond { s ctl }

: | ThreadErr { ThreadCreate ThreadOther }

// The name of a ThreadErr.
@ thread_err_name ThreadErr error → s {
    ?? error {
        ThreadCreate → `ThreadCreate`
        ThreadOther → `ThreadOther`
    }
}

// Runs a closure on a new thread.
@ thread_spawn ( @ v ) job → !Thread ThreadErr {
    : s thread ( __thread_start # s job 0 # s job 1 )
    ? thread
        @ !Thread ThreadErr { T @ Thread { thread } }
        @ !Thread ThreadErr { F @ ThreadErr { ThreadCreate } }
}

// Waits for a thread to end, and releases its handle. It gives 0 on success.
@ thread_join Thread thread → i { ( __thread_join . thread raw ) }

// Releases a thread's handle, and lets it run on.
@ thread_detach Thread thread → v { ( __thread_detach . thread raw ) }

// A mutex that is not locked.
@ mutex_new → Mutex { @ Mutex { ( __mutex_new ) } }

// Waits for a mutex, and takes it.
@ mutex_lock Mutex mutex → v { ( __mutex_lock . mutex ctl ) }

// Releases a mutex.
@ mutex_unlock Mutex mutex → v { ( __mutex_unlock . mutex ctl ) }

// Runs a closure while it holds a mutex.
@ mutex_with Mutex mutex ( @ v ) job → v {
    ( mutex_lock mutex )
    ( job )
    ( mutex_unlock mutex )
}

// Frees a mutex that is not locked.
@ mutex_free Mutex mutex → v { ( __mutex_free . mutex ctl ) }

// A condition variable.
@ cond_new → Cond { @ Cond { ( __cond_new ) } }

// Releases the mutex, waits for a signal, and takes the mutex again.
@ cond_wait Cond cond Mutex mutex → v { ( __cond_wait . cond ctl . mutex ctl ) }

// Wakes one thread that waits.
@ cond_signal Cond cond → v { ( __cond_signal . cond ctl ) }

// Wakes all threads that wait.
@ cond_broadcast Cond cond → v { ( __cond_broadcast . cond ctl ) }

// Frees a condition variable that no thread waits for.
@ cond_free Cond cond → v { ( __cond_free . cond ctl ) }

// A program may define the names below for itself.

// A count of permits that threads wait for.
: Semaphore { s ctl }

: __Permits {
    Mutex lock
    Cond released
    i count
}

// A semaphore with so many permits.
@ sem_new i count → Semaphore {
    : *__Permits permits ( nurl_alloc Z __Permits )
    = . permits 0 @ __Permits { ( mutex_new ) ( cond_new ) count }
    @ Semaphore { permits }
}

@ __sem_lock Semaphore sem → *__Permits {
    : *__Permits permits . sem ctl
    ( mutex_lock . permits lock )
    permits
}

// Waits for a permit, and takes it.
@ sem_acquire Semaphore sem → v {
    : permits ( __sem_lock sem )
    ~ <= . permits count 0 { ( cond_wait . permits released . permits lock ) }
    = . permits count - . permits count 1
    ( mutex_unlock . permits lock )
}

// Takes a permit if there is one, and says whether there was.
@ sem_try_acquire Semaphore sem → b {
    : permits ( __sem_lock sem )
    : taken > . permits count 0
    = . permits count - . permits count # i taken
    ( mutex_unlock . permits lock )
    taken
}

// Adds a permit.
@ sem_release Semaphore sem → v {
    : permits ( __sem_lock sem )
    = . permits count + . permits count 1
    ( cond_signal . permits released )
    ( mutex_unlock . permits lock )
}

// The number of permits that are free.
@ sem_avail Semaphore sem → i {
    : permits ( __sem_lock sem )
    ; { ( mutex_unlock . permits lock ) }
    . permits count
}

// Frees a semaphore that no thread waits for.
@ sem_free Semaphore sem → v {
    : *__Permits permits . sem ctl
    ( cond_free . permits released )
    ( mutex_free . permits lock )
    ( nurl_free permits )
}
