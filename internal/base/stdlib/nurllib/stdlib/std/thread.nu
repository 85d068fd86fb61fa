// Threads, mutexes and condition variables.
$ `stdlib/core/string.nu`

: Thread { s ctl }

: Mutex { s ctl }

: Cond { s ctl }

: | ThreadErr { ThreadCreate ThreadOther }

@ thread_err_name ThreadErr error → s {
    ?? error {
        ThreadCreate → `ThreadCreate`
        ThreadOther → `ThreadOther`
    }
}

@ thread_spawn ( @ v ) job → !Thread ThreadErr {
    : s thread ( __thread_start # s job 0 # s job 1 )
    ? thread
        @ !Thread ThreadErr { T @ Thread { thread } }
        @ !Thread ThreadErr { F @ ThreadErr { ThreadCreate } }
}

@ thread_join Thread thread → i { ( __thread_join . thread ctl ) }

@ thread_detach Thread thread → v { ( __thread_detach . thread ctl ) }

@ mutex_new → Mutex { @ Mutex { ( __mutex_new ) } }

@ mutex_lock Mutex mutex → v { ( __mutex_lock . mutex ctl ) }

@ mutex_unlock Mutex mutex → v { ( __mutex_unlock . mutex ctl ) }

@ mutex_with Mutex mutex ( @ v ) job → v {
    ( mutex_lock mutex )
    ( job )
    ( mutex_unlock mutex )
}

@ mutex_free Mutex mutex → v { ( __mutex_free . mutex ctl ) }

@ cond_new → Cond { @ Cond { ( __cond_new ) } }

@ cond_wait Cond cond Mutex mutex → v { ( __cond_wait . cond ctl . mutex ctl ) }

@ cond_signal Cond cond → v { ( __cond_signal . cond ctl ) }

@ cond_broadcast Cond cond → v { ( __cond_broadcast . cond ctl ) }

@ cond_free Cond cond → v { ( __cond_free . cond ctl ) }
