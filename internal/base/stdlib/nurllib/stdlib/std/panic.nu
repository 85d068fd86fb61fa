// Panics, and catching them. Only `panic` and `nurl_panic` are caught: no other failure is.
$ `stdlib/core/string.nu`

: PanicInfo { String msg }

// Leaves for the thread's innermost `recover`, running no defers or drops. Without one, the program fails.
@ panic s message → v { ( nurl_panic message ) }

// Runs a closure, and gives the message if it panics. It then frees the closure's environment.
@ recover ( @ v ) job → !v PanicInfo {
    : panicked ( nurl_recover # s job 0 # s job 1 )
    ( nurl_free # s job 1 )
    ? panicked
        @ !v PanicInfo { F @ PanicInfo { ( string_from ( nurl_panic_last_msg ) ) } }
        @ !v PanicInfo { T }
}

// Frees the message.
@ panic_info_free PanicInfo info → v { ( string_free . info msg ) }
