// Files and folders. A failure is NotFound, PermissionDenied, AlreadyExists, Interrupted or Other,
// as the system tells it. Files are read and written byte for byte.
$ `stdlib/core/string.nu`
$ `stdlib/core/vec.nu`
$ `stdlib/core/errors.nu`
$ `stdlib/std/path.nu`

// A file that is open for reading.
: File { s raw }

@ __open s path s mode → !File IoErr {
    : s stream ( fopen path mode )
    ? stream @ !File IoErr { T @ File { stream } } @ !File IoErr { F ( __io_error ) }
}

// Closes a file that was written, where a failure may show only now.
@ __finish_writing File file b complete IoErr failure → !v IoErr {
    ? & == ( fclose . file raw ) 0 complete @ !v IoErr { T } @ !v IoErr { F failure }
}

@ __write_bytes File file s bytes i count → b {
    | == count 0 == ( fwrite bytes 1 count . file raw ) count
}

@ __write_file s path s mode s bytes i count → !v IoErr {
    : file \ ( __open path mode )
    ( __finish_writing file ( __write_bytes file bytes count ) @ IoErr { Other } )
}

// Whether a path is a folder. A link to one counts only if links are followed.
@ __is_folder s path b follow → b { == ( pg_os_is_folder path follow ) 1 }

// Opens a file for reading.
@ file_open s path → !File IoErr { ( __open path `rb` ) }

// Reads at most so many bytes. It gives none at the end.
@ file_read_chunk File file i count → !( Vec u ) IoErr {
    ? . file raw {} { ^ @ !( Vec u ) IoErr { F @ IoErr { Other } } }
    : bytes ( __read_bytes . file raw count )
    ? ( ferror . file raw ) {
        ( vec_free [u] bytes )
        ^ @ !( Vec u ) IoErr { F @ IoErr { Other } }
    } {}
    @ !( Vec u ) IoErr { T bytes }
}

// Whether a read has met the end.
@ file_eof File file → b { ( nurl_file_eof . file raw ) }

// Closes a file.
@ file_close File file → v { ( nurl_file_close . file raw ) }

// The text of a file, up to any NUL.
@ read_file s path → !String IoErr {
    : bytes \ ( read_file_bytes path )
    ( vec_push [u] bytes 0 )
    : text ( string_from ( vec_data [u] bytes ) )
    ( vec_free [u] bytes )
    @ !String IoErr { T text }
}

// All the bytes of a file.
@ read_file_bytes s path → !( Vec u ) IoErr {
    : file \ ( file_open path )
    ; { ( file_close file ) }
    ( file_read_chunk file 0x7fffffffffffffff )
}

// Creates or truncates a file, and writes text to it.
@ write_file s path s text → !v IoErr { ( __write_file path `wb` text ( strlen text ) ) }

// Appends text to a file, which it creates if need be.
@ append_file s path s text → !v IoErr { ( __write_file path `ab` text ( strlen text ) ) }

// Creates or truncates a file, and writes bytes to it.
@ write_file_bytes s path ( Vec u ) bytes → !v IoErr {
    ( __write_file path `wb` ( vec_data [u] bytes ) ( vec_len [u] bytes ) )
}

// Appends bytes to a file, which it creates if need be.
@ append_file_bytes s path ( Vec u ) bytes → !v IoErr {
    ( __write_file path `ab` ( vec_data [u] bytes ) ( vec_len [u] bytes ) )
}

// Whether there is such a file or folder.
@ file_exists s path → b { >= ( pg_os_is_folder path T ) 0 }

// The number of bytes in a file.
@ file_size s path → !i IoErr {
    : size ( pg_os_file_size path )
    ? >= size 0 @ !i IoErr { T size } @ !i IoErr { F ( __io_error ) }
}

// Removes a file or a link. A folder gives Other.
@ file_delete s path → !v IoErr {
    ? ( __is_folder path F ) @ !v IoErr { F @ IoErr { Other } } ( __io_status ( unlink path ) )
}

// Makes a folder, with mode 0755.
@ dir_create s path → !v IoErr { ( __io_status ( nurl_dir_create path ) ) }

@ __ensure_folder s path → !v IoErr {
    : made ( dir_create path )
    ? ( __is_folder path T ) @ !v IoErr { T } made
}

// Makes a folder and its missing parents. It may be there already.
@ dir_create_all s path → !v IoErr {
    : ~ at 0
    ~ != . path at 0 {
        ? & > at 0 == . path at 47 {
            // If this fails, so will the last step, which tells why.
            : parent ( string_from_bytes path at )
            ( nurl_dir_create ( string_data parent ) )
            ( string_free parent )
        } {}
        = at + at 1
    }
    ( __ensure_folder path )
}

// Removes an empty folder. One that is not empty gives Other.
@ dir_remove s path → !v IoErr { ( __io_status ( nurl_dir_remove path ) ) }

// A name in a folder, taken as it is: unlike in path_join, `\` and `:` are ordinary bytes.
@ __child_path s folder s name → String {
    : path ( string_from folder )
    ? & != . folder 0 0 ! ( string_ends_with path `/` ) ( string_push_char path 47 ) {}
    ( string_push_str path name )
    path
}

@ __remove_child s folder s name → !v IoErr {
    : path ( __child_path folder name )
    ; { ( string_free path ) }
    ( dir_remove_all ( string_data path ) )
}

// Removes a folder and all that it holds. Links are removed, and never followed.
@ dir_remove_all s path → !v IoErr {
    // With a final `/` the system would follow a link.
    : bare ( string_from path )
    ; { ( string_free bare ) }
    : *u bytes ( string_data bare )
    : ~ end ( string_len bare )
    ~ & > end 1 == . bytes - end 1 47 { = end - end 1 }
    = . bytes end 0
    ? ( __is_folder bytes F ) {} { ^ ( file_delete bytes ) }
    : names \ ( dir_list bytes )
    ; { ( __free_strings names ) }
    ~ name names { \ ( __remove_child bytes ( string_data name ) ) }
    ( dir_remove bytes )
}

// The names in a folder, without `.` and `..`, in the order of their bytes.
@ dir_list s path → !( Vec String ) IoErr {
    : s listing ( pg_os_list path )
    ? listing {} { ^ @ !( Vec String ) IoErr { F ( __io_error ) } }
    : names ( vec_new [String] )
    : ~ at 0
    ~ != . listing at 0 {
        : name ( string_from # s + # i listing at )
        = at + + at ( string_len name ) 1
        ( vec_push [String] names name )
    }
    ( nurl_free listing )
    @ !( Vec String ) IoErr { T names }
}

// Opens a stream as C's fopen does, or gives null. The functions that take a stream ignore null.
@ nurl_file_open s path s mode → *v { ( fopen path mode ) }

// Closes a stream.
@ nurl_file_close *v stream → v { ? stream { ( fclose stream ) } {} }

// Writes a C string to a stream.
@ nurl_file_write *v stream s text → v { ? stream { ( fputs text stream ) } {} }

// Writes so many bytes to a stream.
@ nurl_file_write_range *v stream s bytes i count → v {
    ? & != stream 0 > count 0 { ( fwrite bytes 1 count stream ) } {}
}

// Writes one byte to a stream.
@ nurl_file_write_byte *v stream i byte → v { ? stream { ( fputc byte stream ) } {} }

// 1 if a read has met the end of a stream or the stream is null, and else 0.
@ nurl_file_eof *v stream → i { | == stream 0 != ( feof stream ) 0 }

// 1 if there is such a file or folder, and else 0.
@ nurl_file_exists s path → i { ( file_exists path ) }

// Removes a file, if it can.
@ nurl_file_del s path → v { ( file_delete path ) }

// Makes a folder, with mode 0755. It gives 0, or -1 on failure.
@ nurl_dir_create s path → i { ( mkdir path 493 ) }

// Removes an empty folder. It gives 0, or -1 on failure.
@ nurl_dir_remove s path → i { ( rmdir path ) }

// A program may define the names below for itself.

// Moves a file or a folder, in place of any file that has the new name.
@ fs_rename s from s to → !v IoErr { ( __io_status ( rename from to ) ) }

// Copies the bytes of a file. A short write gives WriteFailed, and a copy onto itself Other.
@ fs_copy_file s from s to → !v IoErr {
    : source \ ( file_open from )
    ; { ( file_close source ) }
    ? | ( __is_folder from T ) != ( pg_os_same_file from to ) 0 {
        ^ @ !v IoErr { F @ IoErr { Other } }
    } {}
    : target \ ( __open to `wb` )
    : s chunk ( __needed ( nurl_alloc 65536 ) )
    : ~ count 1
    : ~ written T
    ~ & written > count 0 {
        = count ( fread chunk 1 65536 . source raw )
        = written ( __write_bytes target chunk count )
    }
    ( nurl_free chunk )
    : unread != ( ferror . source raw ) 0
    ( __finish_writing
        target
        & written ! unread
        ? unread @ IoErr { Other } @ IoErr { WriteFailed }
    )
}

// Makes a symbolic link to a target.
@ fs_symlink s target s link → !v IoErr { ( __io_status ( symlink target link ) ) }

// Makes an empty file with a new name that starts with a prefix, and gives its path. An empty folder means `.`.
@ fs_tempfile s folder s prefix → !String IoErr {
    : path ( __child_path ? != . folder 0 0 folder `.` prefix )
    ( string_push_str path `XXXXXX` )
    ? == ( pg_os_temp_file ( string_data path ) ) 0 { ^ @ !String IoErr { T path } } {}
    : error ( __io_error )
    ( string_free path )
    @ !String IoErr { F error }
}

// Matches a byte against the item of a pattern at an offset: `?`, a class or a plain byte.
// It gives the offset after the item, or -1.
@ __glob_item *u pattern i at u byte → i {
    : item . pattern at
    : plain ? | == item 63 == item byte + at 1 -1
    ? != item 91 { ^ plain } {}
    : negated | == . pattern + at 1 33 == . pattern + at 1 94
    : first + + at 1 # i negated
    : ~ next first
    : ~ found F
    ~ | == next first != . pattern next 93 {
        ? == . pattern next 0 { ^ plain } {} // a `[` that is never closed
        : is_range & == . pattern + next 1 45 & != . pattern + next 2 93 != . pattern + next 2 0
        : last ? is_range + next 2 next
        = found | found & >= byte . pattern next <= byte . pattern last
        = next + last 1
    }
    ? != found negated + next 1 -1
}

// Only the latest `*` is ever tried again, so the time is at most the product of the lengths.
@ __glob_matches *u pattern *u name → b {
    ? & == . name 0 46 != . pattern 0 46 { ^ F } {}
    : ~ at 0
    : ~ index 0
    : ~ after_star -1
    : ~ resume 0
    ~ | != . name index 0 == . pattern at 42 {
        ? == . pattern at 42 {
            = after_star + at 1
            = resume index
            = at after_star
        } {
            = at ( __glob_item pattern at . name index )
            = index + index 1
        }
        ? < at 0 {
            ? < after_star 0 { ^ F } {}
            = resume + resume 1
            = at after_star
            = index resume
        } {}
    }
    == . pattern at 0
}

// The entries of a folder whose names match a pattern. A folder that cannot be read has none.
@ __glob_children s folder s pattern → ( Vec String ) {
    : paths ( vec_new [String] )
    ?? ( dir_list ? != . folder 0 0 folder `.` ) {
        T names → {
            ~ name names {
                ? ( __glob_matches pattern ( string_data name ) ) {
                    ( vec_push [String] paths ( __child_path folder ( string_data name ) ) )
                } {}
            }
            ( __free_strings names )
        }
        F → {}
    }
    paths
}

@ __glob_segment ( Vec String ) segments i index → s {
    ( string_data . ( vec_data [String] segments ) index )
}

// Adds the paths under a path that match the segments from an index on.
@ __glob s path ( Vec String ) segments i index ( Vec String ) found → v {
    ? == index ( vec_len [String] segments ) {
        ? >= ( pg_os_is_folder path F ) 0 ( vec_push [String] found ( string_from path ) ) {}
        ^
    } {}
    : segment ( __glob_segment segments index )
    : next + index 1
    ? & ! ( strchr segment 42 ) & ! ( strchr segment 63 ) ! ( strchr segment 91 ) {
        : child ( __child_path path segment )
        ( __glob ( string_data child ) segments next found )
        ^ ( string_free child )
    } {}
    : is_deep == ( strcmp segment `**` ) 0
    : is_last == next ( vec_len [String] segments )
    ? & is_deep ! is_last {
        ( __glob path segments next found )
        ? == ( strcmp ( __glob_segment segments next ) `**` ) 0 { ^ } {}
    } {}
    : children ( __glob_children path segment )
    ~ child children {
        ? | ! is_deep is_last ( __glob ( string_data child ) segments next found ) {}
        ? & is_deep ( __is_folder ( string_data child ) F ) ( __glob
            ( string_data child )
            segments
            index
            found
        ) {}
    }
    ( __free_strings children )
}

// The paths that match a pattern with `*`, `?`, `[a-z]` and `[!x]`. A segment `**` stands for any number
// of folders, but no links. A name that starts with a dot matches only a segment that does.
@ fs_glob s pattern → !( Vec String ) IoErr {
    : text ( string_from pattern )
    : segments ( string_split text `/` )
    : found ( vec_new [String] )
    ( __glob ? == . pattern 0 47 `/` `` segments 0 found )
    ( __free_strings segments )
    ( string_free text )
    @ !( Vec String ) IoErr { T found }
}
