// Sorting and searching by a comparator, which gives a negative number, 0 or a positive number.
$ `stdlib/core/vec.nu`

@ __insertion_sort [A] *A cells i low i high ( @ i A A ) compare → v {
    : ~ next + low 1
    ~ < next high {
        : A held . cells next
        : ~ at next
        ~ & > at low < ( compare held . cells - at 1 ) 0 {
            = . cells at . cells - at 1
            = at - at 1
        }
        = . cells at held
        = next + next 1
    }
}

// Sorts from low up to high. Spare has room for half of the elements.
@ __merge_sort [A] *A cells i low i high *A spare ( @ i A A ) compare → v {
    ? <= - high low 8 { ^ ( __insertion_sort [A] cells low high compare ) } {}
    : count / - high low 2
    : middle + low count
    ( __merge_sort [A] cells low middle spare compare )
    ( __merge_sort [A] cells middle high spare compare )
    ? >= ( compare . cells middle . cells - middle 1 ) 0 { ^ } {}

    ( nurl_memcpy spare # s + # i cells * low Z A * count Z A )
    : ~ left 0
    : ~ right middle
    : ~ to low
    ~ < left count {
        ? & < right high < ( compare . cells right . spare left ) 0 {
            = . cells to . cells right
            = right + right 1
        } {
            = . cells to . spare left
            = left + left 1
        }
        = to + to 1
    }
}

// Sorts in place, ascending, with O(n log n) comparisons at worst. Equal elements keep their order.
@ sort_by [A] ( Vec A ) xs ( @ i A A ) compare → v {
    : length ( vec_len [A] xs )
    : *A spare ( __needed ( nurl_alloc + * / length 2 Z A 1 ) )
    ( __merge_sort [A] ( vec_data [A] xs ) 0 length spare compare )
    ( nurl_free spare )
}

// The index of an element equal to the one sought, in a sorted vector. The comparator gets the element first.
@ binary_search [A] ( Vec A ) xs A sought ( @ i A A ) compare → ?i {
    : ~ low 0
    : ~ high ( vec_len [A] xs )
    ~ < low high {
        : middle + low / - high low 2
        : order ( compare . ( vec_data [A] xs ) middle sought )
        ? == order 0 { ^ @ ?i { T middle } } {}
        ? < order 0 { = low + middle 1 } { = high middle }
    }
    @ ?i { F }
}
