// A stack machine runs bytecode that adds up gcd(n, 5040) for every n below a limit.
$ `stdlib/core/vec.nu`
$ `stdlib/core/option.nu`

: | Instruction {
    Push i
    Load i
    Store i
    Add
    Rem
    Less
    Jump i
    JumpIfZero i
    Halt
}

@ pop ( Vec i ) stack → i { ( opt_unwrap_or [i] ( vec_pop [i] stack ) 0 ) }

@ run [Instruction code → i {
    : stack ( vec_new [i] )
    : slots [ i | 0 0 0 0 ]
    : ~ pc 0
    : ~ running T
    ~ running {
        : next . code pc
        = pc + pc 1
        ?? next {
            Push value → ( vec_push [i] stack value )
            Load slot → ( vec_push [i] stack . slots slot )
            Store slot → { = . slots slot ( pop stack ) }
            Add → ( vec_push [i] stack + ( pop stack ) ( pop stack ) )
            Rem → {
                : right ( pop stack )
                ( vec_push [i] stack % ( pop stack ) right )
            }
            Less → {
                : right ( pop stack )
                ( vec_push [i] stack ? < ( pop stack ) right 1 0 )
            }
            Jump target → { = pc target }
            JumpIfZero target → { ? == ( pop stack ) 0 { = pc target } {} }
            Halt → { = running F }
        }
    }
    : result ( pop stack )
    ( vec_free [i] stack )
    result
}

@ main → v {
    // The slots hold n, the total, a and b.
    : code [ Instruction |
        @ Instruction { Load 0 }
        @ Instruction { Push 120000 }
        @ Instruction { Less }
        @ Instruction { JumpIfZero 26 }
        @ Instruction { Load 0 }
        @ Instruction { Store 2 }
        @ Instruction { Push 5040 }
        @ Instruction { Store 3 }
        @ Instruction { Load 3 }
        @ Instruction { JumpIfZero 17 }
        @ Instruction { Load 3 }
        @ Instruction { Load 2 }
        @ Instruction { Load 3 }
        @ Instruction { Rem }
        @ Instruction { Store 3 }
        @ Instruction { Store 2 }
        @ Instruction { Jump 8 }
        @ Instruction { Load 1 }
        @ Instruction { Load 2 }
        @ Instruction { Add }
        @ Instruction { Store 1 }
        @ Instruction { Load 0 }
        @ Instruction { Push 1 }
        @ Instruction { Add }
        @ Instruction { Store 0 }
        @ Instruction { Jump 0 }
        @ Instruction { Load 1 }
        @ Instruction { Halt }
    ]
    ( nurl_print_int ( run code ) )
}
