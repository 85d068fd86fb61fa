// Tests and combinators for results.

@ res_is_ok [A E] !A E result → b {
    ?? result {
        T → T
        F → F
    }
}

@ res_is_err [A E] !A E result → b {
    ?? result {
        T → F
        F → T
    }
}

@ res_unwrap_or [A E] !A E result A fallback → A {
    ?? result {
        T value → value
        F → fallback
    }
}

@ res_map [A B E] !A E result ( @ B A ) change → !B E { @ !B E { T ( change \ result ) } }

@ res_and_then [A B E] !A E result ( @ !B E A ) next → !B E { ( next \ result ) }

@ res_map_err [A E B] !A E result ( @ B E ) change → !A B {
    ?? result {
        T value → @ !A B { T value }
        F error → @ !A B { F ( change error ) }
    }
}
