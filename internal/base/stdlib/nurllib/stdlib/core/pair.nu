// Two values of any types.

: Pair [A B] {
    A first
    B second
}

@ pair_new [A B] A first B second → ( Pair A B ) { @ ( Pair A B ) { first second } }

@ pair_first [A B] ( Pair A B ) pair → A { . pair first }

@ pair_second [A B] ( Pair A B ) pair → B { . pair second }
