// Reads a folder of orders in JSON, and lists the products by their takings. An argument names the folder.
$ `stdlib/ext/env.nu`
$ `stdlib/ext/json.nu`
$ `stdlib/std/cmp.nu`
$ `stdlib/std/fmt.nu`
$ `stdlib/std/fs.nu`
$ `stdlib/std/hashmap.nu`
$ `stdlib/std/sort.nu`

// What one product has sold. Money is in cents.
: Total {
    String product
    i units
    i cents
}

@ field Json object s key → Json {
    ?? ( json_obj_get object key ) {
        T value → value
        F → ( json_null )
    }
}

// The map's keys point into the names of its totals.
@ add_item ( HashMap s Total ) totals Json item → v {
    : hash \ s name → i { ( hash_string name ) }
    : same \ s x s y → b { ( eq_string x y ) }
    : name ( json_as_str ( field item `product` ) )
    : total ?? ( map_get [s Total] totals name hash same ) {
        T known → known
        F → @ Total { ( string_from name ) 0 0 }
    }
    : units ( json_as_int ( field item `units` ) )
    = . total units + . total units units
    = . total cents + . total cents * units ( json_as_int ( field item `cents` ) )
    ( map_set [s Total] totals ( string_data . total product ) total hash same )
}

@ add_order ( HashMap s Total ) totals s path → !v IoErr {
    : text \ ( read_file path )
    ?? ( json_parse ( string_data text ) ) {
        T order → {
            : items ( field order `items` )
            : ~ index 0
            ~ < index ( json_arr_len items ) {
                ( add_item totals . ( json_arr_get items index ) 1 )
                = index + index 1
            }
            ( json_free order )
        }
        F error → {
            : reason ( json_format_error error )
            ( println_fmt2 `skipped {}: {}` path ( string_data reason ) )
            ( string_free reason )
        }
    }
    ( string_free text )
    @ !v IoErr { T }
}

@ add_folder ( HashMap s Total ) totals s folder → !v IoErr {
    : names \ ( dir_list folder )
    ; { ( vec_free_with [String] names \ String name → v { ( string_free name ) } ) }
    ~ name names {
        ? ( string_ends_with name `.json` ) {
            : path ( path_join folder ( string_data name ) )
            : added ( add_order totals ( string_data path ) )
            ( string_free path )
            \ added
        } {}
    }
    @ !v IoErr { T }
}

@ print_report ( Vec Total ) rows → v {
    ( sort_by [Total] rows \ Total x Total y → i {
        ? != . x cents . y cents
            ( cmp_int . y cents . x cents )
            ( cmp_string . x product . y product )
    } )
    ( printf `%-12s %5s %9s\n` `product` `units` `takings` )
    ~ row rows {
        ( printf
            `%-12s %5ld %9.2f\n`
            ( string_data . row product )
            . row units
            / # f . row cents 100.0
        )
    }
}

@ main → i {
    : folder ? > ( env_args_count ) 1 ( env_arg 1 ) ( string_from `testdata/orders` )
    : totals ( map_new [s Total] )
    : outcome ( add_folder totals ( string_data folder ) )
    : rows ( map_values [s Total] totals )
    ; {
        ( vec_free_with [Total] rows \ Total row → v { ( string_free . row product ) } )
        ( map_free [s Total] totals )
        ( string_free folder )
    }
    ?? outcome {
        T → ( print_report rows )
        F error → {
            ( eprintln_fmt2 `cannot read {}: {}` ( string_data folder ) ( io_err_msg error ) )
            ^ 1
        }
    }
    0
}
