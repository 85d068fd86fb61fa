// Strings: formatting, joining, splitting, scanning and parsing.
$ `stdlib/core/string.nu`

@ main → v {
    : i size 3
    : ~ i total 0
    : ~ i round 0
    ~ < round size {
        : ( Vec String ) parts ( vec_new [String] )
        : ~ i k 0
        ~ < k 1000 {
            : String part ( string_from `item` )
            ( string_push_int part k )
            ( string_push_char part 61 )
            ( string_push_int part * k round )
            ( vec_push [String] parts part )
            = k + k 1
        }
        : String text ( string_join parts `,` )
        ( vec_free_with [String] parts \ String part → v { ( string_free part ) } )
        = k 0
        ~ < k ( string_len text ) {
            ? == ( string_get text k ) 55 { = total + total 1 } {}
            = k + k 1
        }
        : String upper ( string_to_upper text )
        : ( Vec String ) pieces ( string_split upper `,` )
        ~ piece pieces {
            : s raw ( string_data piece )
            = total + total
                ( nurl_str_to_int ( nurl_str_slice raw + ( nurl_str_find raw `=` ) 1 99 ) )
            ( string_free piece )
        }
        ( vec_free [String] pieces )
        ( string_free upper )
        ( string_free text )
        = round + round 1
    }
    ( nurl_print_int total )
}
