// Tests and combinators for options.

// Whether there is a value.
@ opt_is_some [A] ?A option → b {
    ?? option {
        T → T
        F → F
    }
}

// Whether there is no value.
@ opt_is_none [A] ?A option → b {
    ?? option {
        T → F
        F → T
    }
}

// The value, or else the fallback.
@ opt_unwrap_or [A] ?A option A fallback → A {
    ?? option {
        T value → value
        F → fallback
    }
}

// What the closure makes of the value, if there is one.
@ opt_map [A B] ?A option ( @ B A ) change → ?B { @ ?B { T ( change \ option ) } }

// The option that the closure gives for the value, if there is one.
@ opt_and_then [A B] ?A option ( @ ?B A ) next → ?B { ( next \ option ) }

// A program may define the names below for itself.

// The value of an option. None panics.
@ opt_unwrap [A] ?A option → A { ( opt_expect [A] option `opt_unwrap of None` ) }

// The value of an option. None panics with the message.
@ opt_expect [A] ?A option s message → A {
    ? ( opt_is_none [A] option ) ( nurl_panic message ) {}
    . option 1
}

// The value of an option, or else what the closure gives.
@ opt_unwrap_or_else [A] ?A option ( @ A ) fallback → A {
    ?? option {
        T value → value
        F → ( fallback )
    }
}

// An option as a result, with the error for None.
@ opt_ok_or [A E] ?A option E error → !A E {
    ?? option {
        T value → @ !A E { T value }
        F → @ !A E { F error }
    }
}
