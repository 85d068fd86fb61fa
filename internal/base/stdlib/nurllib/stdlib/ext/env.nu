// The program's arguments, variables and working directory.
$ `stdlib/core/string.nu`
$ `stdlib/core/vec.nu`
$ `stdlib/core/errors.nu`

// The number of arguments, which counts the program's name.
@ env_args_count → i { ( nurl_argc ) }

// An argument, where 0 is the program's name. It is empty out of range.
@ env_arg i index → String {
    ( string_from ? & >= index 0 < index ( nurl_argc ) ( __argument index ) `` )
}

// All the arguments, from the program's name on.
@ env_args_list → ( Vec String ) {
    : arguments ( vec_with_cap [String] ( nurl_argc ) )
    ~ < ( vec_len [String] arguments ) ( nurl_argc ) {
        ( vec_push [String] arguments ( env_arg ( vec_len [String] arguments ) ) )
    }
    arguments
}

// The value of a variable, if it is set.
@ env_get s name → ?String {
    : s value ( getenv name )
    ? value @ ?String { T ( string_from value ) } @ ?String { F }
}

// The value of a variable, or else the fallback.
@ env_var_or s name s fallback → String {
    : s value ( getenv name )
    ( string_from ? value value fallback )
}

// Sets a variable. A name that is empty or has a `=` gives Other.
@ env_set s name s value → !v IoErr { ( __io_status ( setenv name value 1 ) ) }

// Removes a variable, if it is set. A name that is empty or has a `=` gives Other.
@ env_unset s name → !v IoErr { ( __io_status ( unsetenv name ) ) }

// The working directory, as an absolute path without links. Any failure gives Other.
@ env_cwd → !String IoErr {
    : s path ( pg_os_real_path `.` )
    ? path @ !String IoErr { T ( string_from_take path 0 ) } @ !String IoErr { F @ IoErr { Other } }
}

// Changes the working directory. A failure gives NotFound, PermissionDenied or Other.
@ env_chdir s path → !v IoErr { ( __io_status ( chdir path ) ) }

// Ends the program at once, with a status.
@ env_exit i status → v { ( nurl_exit status ) }
