// Tests and combinators for results.

// Whether a result has a value.
@ res_is_ok [A E] !A E result → b {
    ?? result {
        T → T
        F → F
    }
}

// Whether a result has an error.
@ res_is_err [A E] !A E result → b {
    ?? result {
        T → F
        F → T
    }
}

// The value, or else the fallback.
@ res_unwrap_or [A E] !A E result A fallback → A {
    ?? result {
        T value → value
        F → fallback
    }
}

// What the closure makes of the value. An error passes through.
@ res_map [A B E] !A E result ( @ B A ) change → !B E { @ !B E { T ( change \ result ) } }

// The result that the closure gives for the value. An error passes through.
@ res_and_then [A B E] !A E result ( @ !B E A ) next → !B E { ( next \ result ) }

// What the closure makes of the error. A value passes through.
@ res_map_err [A E B] !A E result ( @ B E ) change → !A B {
    ?? result {
        T value → @ !A B { T value }
        F error → @ !A B { F ( change error ) }
    }
}
