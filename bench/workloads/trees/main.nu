// Allocation with pattern matching: building and folding trees.
: | Tree {
    Leaf i
    Fork *Tree *Tree
}

@ build i depth i seed → *Tree {
    : *Tree tree # *Tree ( nurl_alloc Z Tree )
    ? == depth 0 {
        = . tree 0 @ Tree { Leaf seed }
    } {
        = . tree 0 @ Tree { Fork ( build - depth 1 + seed 1 ) ( build - depth 1 - seed 2 ) }
    }
    ^ tree
}

@ weigh *Tree tree → i {
    ^ ?? . tree 0 {
        Leaf weight → weight
        Fork left right → + + ( weigh left ) ( weigh right ) 1
    }
}

@ release *Tree tree → v {
    ?? . tree 0 {
        Fork left right → {
            ( release left )
            ( release right )
        }
        _ → {}
    }
    ( nurl_free tree )
}

@ main → v {
    : i size 2
    : *Tree kept ( build 16 0 )
    : ~ i total 0
    : ~ i round 0
    ~ < round size {
        : *Tree tree ( build 12 round )
        = total + total ( weigh tree )
        ( release tree )
        = round + round 1
    }
    ( nurl_print_int + total ( weigh kept ) )
}
