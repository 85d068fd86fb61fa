// File names as text. Both `/` and `\` separate, and what is added is `/`. A drive, as in `C:`, is a root.
$ `stdlib/core/string.nu`
$ `stdlib/core/vec.nu`

@ __is_separator i byte → b { | == byte 47 == byte 92 }

// The number of bytes in a path's root: 1 for `/`, 2 for `C:`, 3 for `C:/`, and else 0.
@ __root_length s path → i {
    : drive ? & != ( is_alpha . path 0 ) 0 == . path 1 58 2 0
    + drive # i ( __is_separator . path drive )
}

// Moves an offset back over separators, or over other bytes, but not into the root.
@ __path_back s path i from b over_separators → i {
    : root ( __root_length path )
    : ~ at from
    ~ & > at root == ( __is_separator . path - at 1 ) over_separators { = at - at 1 }
    at
}

@ __name_end s path → i { ( __path_back path ( strlen path ) T ) }

@ __name_start s path → i { ( __path_back path ( strlen path ) F ) }

@ __path_part s path i from i to → String { ( string_from_bytes # s + # i path from - to from ) }

// Appends a separator, unless the text is empty or ends in one.
@ __push_separator String path → v {
    : last - ( string_len path ) 1
    ? & >= last 0 ! ( __is_separator ( string_get path last ) ) ( string_push_char path 47 ) {}
}

// Whether a path starts with a separator or a drive.
@ path_is_absolute s path → b { > ( __root_length path ) 0 }

// Two paths with one separator between. An absolute second one wins, and an empty one gives the other.
@ path_join s first s second → String {
    ? ( path_is_absolute second ) { ^ ( string_from second ) } {}
    ? == . second 0 0 { ^ ( string_from first ) } {}
    : joined ( __path_part first 0 ( __name_end first ) )
    ( __push_separator joined )
    ( string_push_str joined second )
    joined
}

// What follows the last separator, which is nothing for `/a/b/`.
@ path_basename s path → String { ( __path_part path ( __name_start path ) ( strlen path ) ) }

// What is before the last separator: `/` for `/name`, and nothing for `name`.
@ path_dirname s path → String {
    ( __path_part path 0 ( __path_back path ( __name_start path ) T ) )
}

// What follows the last dot of the basename. It is empty if that dot is first or absent.
@ path_extension s path → String {
    : start ( __name_start path )
    : ~ dot - ( strlen path ) 1
    ~ & > dot start != . path dot 46 { = dot - dot 1 }
    ? > dot start ( __path_part path + dot 1 ( strlen path ) ) ( string_new )
}

@ __is_parent_name String name → b { == ( strcmp ( string_data name ) `..` ) 0 }

@ __free_strings ( Vec String ) strings → v {
    ( vec_free_with [String] strings \ String t → v { ( string_free t ) } )
}

// The names after the root, without `.`, and with `..` resolved as far as it can be.
@ __path_names s path → ( Vec String ) {
    : names ( vec_new [String] )
    : ~ climbs 0 // how many of the names are `..`
    : ~ at ( __root_length path )
    ~ != . path at 0 {
        : start at
        ~ & != . path at 0 ! ( __is_separator . path at ) { = at + at 1 }
        : length - at start
        : dots & <= length 2 == ( strncmp # s + # i path start `..` length ) 0
        : climbing & dots == length 2
        ? & climbing > ( vec_len [String] names ) climbs {
            ( string_free . ( vec_pop [String] names ) 1 )
        } ? | ! dots & climbing ! ( path_is_absolute path ) {
            ( vec_push [String] names ( __path_part path start at ) )
            = climbs + climbs # i climbing
        } {}
        ? != . path at 0 { = at + at 1 } {}
    }
    names
}

// Joins names, which it frees, after the root of a path. Nothing at all gives `.`.
@ __path_assemble s rooted ( Vec String ) names → String {
    : root ( __root_length rooted )
    : separated & > root 0 ( __is_separator . rooted - root 1 )
    : path ( __path_part rooted 0 - root # i separated )
    ? separated ( string_push_char path 47 ) {}
    : rest ( string_join names `/` )
    ( __string_append path rest )
    ( string_free rest )
    ( __free_strings names )
    ? == ( string_len path ) 0 ( string_push_char path 46 ) {}
    path
}

// Drops `.` and doubled or final separators, and resolves `..`, though never above a root. Nothing left gives `.`.
@ path_normalize s path → String { ( __path_assemble path ( __path_names path ) ) }

// A program may define the names below for itself.

// A path that owns its text.
: Path { String inner }

// A Path with a copy of the text.
@ path_new s text → Path { @ Path { ( string_from text ) } }

// The text, borrowed.
@ path_str Path path → s { ( string_data . path inner ) }

// The number of bytes.
@ path_len Path path → i { ( string_len . path inner ) }

// Whether there are no bytes.
@ path_is_empty Path path → b { == ( path_len path ) 0 }

// As path_is_absolute.
@ path_is_abs Path path → b { ( path_is_absolute ( path_str path ) ) }

// Whether two paths have the same text.
@ path_eq Path x Path y → b { ( string_eq . x inner . y inner ) }

// A copy.
@ path_clone Path path → Path { @ Path { ( string_clone . path inner ) } }

// A new path, as path_join makes it.
@ path_push Path path s more → Path { @ Path { ( path_join ( path_str path ) more ) } }

// A new path of what is before the last name: `/a` for `/a/b/`, and `.` for `name`.
@ path_parent Path path → Path {
    : text ( path_str path )
    : end ( __path_back text ( __path_back text ( __name_end text ) F ) T )
    @ Path { ? > end 0 ( __path_part text 0 end ) ( string_from `.` ) }
}

// A new path of the last name: `b` for `/a/b/`, and nothing for a root.
@ path_name Path path → Path {
    : text ( path_str path )
    : end ( __name_end text )
    @ Path { ( __path_part text ( __path_back text end F ) end ) }
}

// The absolute path without links, which the file system gives. None if there is no such file.
@ path_canonical Path path → ?Path {
    : s real ( pg_os_real_path ( path_str path ) )
    ? real @ ?Path { T @ Path { ( string_from_take real 0 ) } } @ ?Path { F }
}

@ __same_root s x s y → b {
    : root ( __root_length x )
    & == root ( __root_length y ) | < root 2 == ( to_lower_ascii . x 0 ) ( to_lower_ascii . y 0 )
}

// The way from a base to a target, by their text alone. None if their roots differ, or if the way
// would need the name of a folder that the base has left by `..`.
@ path_relative_to Path base Path target → ?Path {
    ? ( __same_root ( path_str base ) ( path_str target ) ) {} { ^ @ ?Path { F } }
    : from ( __path_names ( path_str base ) )
    : to ( __path_names ( path_str target ) )
    ; {
        ( __free_strings from )
        ( __free_strings to )
    }
    : ups ( vec_data [String] from )
    : downs ( vec_data [String] to )
    : ~ shared 0
    : most ( __clamp ( vec_len [String] from ) ( vec_len [String] to ) )
    ~ & < shared most ( string_eq . ups shared . downs shared ) { = shared + shared 1 }
    ? & < shared ( vec_len [String] from ) ( __is_parent_name . ups shared ) { ^ @ ?Path { F } } {}

    : way ( vec_new [String] )
    ~ < + shared ( vec_len [String] way ) ( vec_len [String] from ) {
        ( vec_push [String] way ( string_from `..` ) )
    }
    ~ < shared ( vec_len [String] to ) {
        ( vec_push [String] way ( string_clone . downs shared ) )
        = shared + shared 1
    }
    @ ?Path { T @ Path { ( __path_assemble `` way ) } }
}

// Frees the text.
@ path_free Path path → v { ( string_free . path inner ) }
