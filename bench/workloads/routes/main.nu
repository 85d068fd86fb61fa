// Dijkstra's shortest routes from several towns of a random road map, with a binary heap.
$ `stdlib/core/vec.nu`

: Road {
    i town
    i miles
}

@ push ( Vec Road ) heap Road trip → v {
    : ~ at ( vec_len [Road] heap )
    ( vec_push [Road] heap trip )
    : items ( vec_data [Road] heap )
    ~ & > at 0 > . . items / - at 1 2 miles . trip miles {
        = . items at . items / - at 1 2
        = at / - at 1 2
    }
    = . items at trip
}

@ take_nearest ( Vec Road ) heap → Road {
    : items ( vec_data [Road] heap )
    : count - ( vec_len [Road] heap ) 1
    : nearest . items 0
    : last . items count
    ( vec_set_len [Road] heap count )
    : ~ at 0
    : ~ sinking T
    ~ & sinking < + * 2 at 1 count {
        : ~ child + * 2 at 1
        ? & < + child 1 count < . . items + child 1 miles . . items child miles {
            = child + child 1
        } {}
        ? <= . last miles . . items child miles {
            = sinking F
        } {
            = . items at . items child
            = at child
        }
    }
    = . items at last
    nearest
}

@ total_miles ( Vec ( Vec Road ) ) roads i start → i {
    : towns ( vec_len [( Vec Road )] roads )
    : leaving ( vec_data [( Vec Road )] roads )
    : best # *i ( nurl_alloc * towns Z i )
    : ~ k 0
    ~ < k towns {
        = . best k ? == k start 0 1000000000
        = k + k 1
    }
    : heap ( vec_new [Road] )
    ( push heap @ Road { start 0 } )
    : ~ total 0
    ~ > ( vec_len [Road] heap ) 0 {
        : trip ( take_nearest heap )
        : here . trip town
        ? <= . trip miles . best here {
            = total + total . trip miles
            : out . leaving here
            ~ road out {
                : there . road town
                : far + . trip miles . road miles
                ? < far . best there {
                    = . best there far
                    ( push heap @ Road { there far } )
                } {}
            }
        } {}
    }
    ( vec_free [Road] heap )
    ( nurl_free best )
    total
}

@ main → v {
    : towns 5000
    : roads ( vec_new [( Vec Road )] )
    : ~ state 1
    ~ < ( vec_len [( Vec Road )] roads ) towns {
        : out ( vec_new [Road] )
        ~ < ( vec_len [Road] out ) 5 {
            = state % * state 48271 2147483647
            ( vec_push [Road] out @ Road { % state towns + % state 97 1 } )
        }
        ( vec_push [( Vec Road )] roads out )
    }
    : ~ total 0
    : ~ start 0
    ~ < start 30 {
        = total + total ( total_miles roads start )
        = start + start 1
    }
    ( nurl_print_int total )
}
