// JSON as a tree that programs may build and match. A number keeps its text. An object's vector
// alternates a JStr key with its value, in order and with any duplicates; lookups take the first.
$ `stdlib/core/errors.nu`
$ `stdlib/core/string.nu`
$ `stdlib/core/vec.nu`

: | Json {
    JNull
    JBool b
    JNum String
    JStr String
    JArr ( Vec Json )
    JObj ( Vec Json )
}

// The offset counts from 0, and the line and the column, in bytes, from 1.
: JsonError {
    ParseErr kind
    i pos
    i line
    i col
}

// How deeply json_parse lets arrays and objects nest.
: i JSON_MAX_DEPTH 1024

// The value null.
@ json_null → Json { @ Json { JNull } }

// A boolean.
@ json_bool b truth → Json { @ Json { JBool truth } }

// A number from an integer.
@ json_int i number → Json { ( json_num_lit ( nurl_str_int number ) ) }

// A number from a float, with the text of nurl_str_float.
@ json_float f number → Json { ( json_num_lit ( nurl_str_float number ) ) }

// A number with a copy of the text, which is not checked.
@ json_num_lit s text → Json { @ Json { JNum ( string_from text ) } }

// A string with a copy of the text.
@ json_str_lit s text → Json { @ Json { JStr ( string_from text ) } }

// An empty array.
@ json_arr_new → Json { ( json_arr ( vec_new [Json] ) ) }

// An empty object.
@ json_obj_new → Json { ( json_obj ( vec_new [Json] ) ) }

// An array that takes over a vector.
@ json_arr ( Vec Json ) items → Json { @ Json { JArr items } }

// An object that takes over a vector of keys and values in turn.
@ json_obj ( Vec Json ) items → Json { @ Json { JObj items } }

// Whether a value is null.
@ json_is_null Json value → b { == value @ Json { JNull } }

// Whether a value is a boolean.
@ json_is_bool Json value → b { == value @ Json { JBool } }

// Whether a value is a number.
@ json_is_num Json value → b { == value @ Json { JNum } }

// Whether a value is a string.
@ json_is_str Json value → b { == value @ Json { JStr } }

// Whether a value is an array.
@ json_is_arr Json value → b { == value @ Json { JArr } }

// Whether a value is an object.
@ json_is_obj Json value → b { == value @ Json { JObj } }

// The kind of a value: `null`, `bool`, `num`, `str`, `arr` or `obj`.
@ json_type_name Json value → s {
    ?? value {
        JNull → `null`
        JBool → `bool`
        JNum → `num`
        JStr → `str`
        JArr → `arr`
        JObj → `obj`
    }
}

@ __json_items Json value → ?( Vec Json ) {
    ?? value {
        JArr items → @ ?( Vec Json ) { T items }
        _ → @ ?( Vec Json ) { F }
    }
}

@ __json_members Json value → ?( Vec Json ) {
    ?? value {
        JObj members → @ ?( Vec Json ) { T members }
        _ → @ ?( Vec Json ) { F }
    }
}

@ __json_at ( Vec Json ) items i index → Json { . ( vec_data [Json] items ) index }

// The index of the first value whose key is so many bytes.
@ __json_find ( Vec Json ) members s key i length → ?i {
    : ~ at 1
    ~ < at ( vec_len [Json] members ) {
        ?? ( __json_at members - at 1 ) {
            JStr name ? & == ( string_len name ) length
                == ( memcmp ( string_data name ) key length ) 0 → ^ @ ?i { T at }
            _ → = at + at 2
        }
    }
    @ ?i { F }
}

@ __json_member Json object s key i length → ?Json {
    : members \ ( __json_members object )
    ( vec_get [Json] members \ ( __json_find members key length ) )
}

// The length of an array. It is 0 for another kind.
@ json_arr_len Json array → i { ( vec_len [Json] \ ( __json_items array ) ) }

// An element of an array, borrowed.
@ json_arr_get Json array i index → ?Json { ( vec_get [Json] \ ( __json_items array ) index ) }

// The value for a key of an object, borrowed.
@ json_obj_get Json object s key → ?Json { ( __json_member object key ( strlen key ) ) }

// The value at a dotted path such as `users.0.name`, borrowed. A part of digits is always an index.
@ json_get Json root s path → ?Json {
    : ~ value root
    : ~ at 0
    ~ != . path at 0 {
        : start at
        : ~ index 0
        ~ ( is_digit . path at ) {
            = index ( __clamp + * index 10 - # i . path at 48 0x10000000000 )
            = at + at 1
        }
        : digits - at start
        ~ & != . path at 0 != . path at 46 { = at + at 1 }
        : is_index & > digits 0 == digits - at start
        : found ? is_index
            ( json_arr_get value index )
            ( __json_member value # s + # i path start - at start )
        = value \ found
        ? != . path at 0 { = at + at 1 } {}
    }
    @ ?Json { T value }
}

// Whether an object has a key.
@ json_obj_has Json object s key → b {
    ?? ( json_obj_get object key ) {
        T → T
        F → F
    }
}

// Copies of an object's keys, in order. There are none for another kind.
@ json_obj_keys Json object → ( Vec String ) {
    : keys ( vec_new [String] )
    : members ?? object {
        JObj members → members
        _ → ^ keys
    }
    : ~ at 1
    ~ < at ( vec_len [Json] members ) {
        ?? ( __json_at members - at 1 ) {
            JStr key → ( vec_push [String] keys ( string_clone key ) )
            _ → {}
        }
        = at + at 2
    }
    keys
}

// The value of a number whose text is an integer that fits an `i`.
@ json_num_as_i Json value → ?i {
    : text ?? value {
        JNum text → text
        _ → ^ @ ?i { F }
    }
    : number \ ( string_to_int text )
    // Up to 19 digits, string_to_int wraps to the other sign where atoll saturates.
    : digits - ( string_len text ) # i < number 0
    ? & <= digits 19 == number ( atoll ( string_data text ) ) @ ?i { T number } @ ?i { F }
}

// The value of a number, as a float.
@ json_num_as_f Json value → ?f {
    ?? value {
        JNum text → ( string_to_float text )
        _ → @ ?f { F }
    }
}

// The text of a string, borrowed. It is empty for another kind.
@ json_str_data Json value → s {
    ?? value {
        JStr text → ( string_data text )
        _ → ``
    }
}

// The same as json_str_data.
@ json_as_str Json value → s { ( json_str_data value ) }

// The truth of a boolean. It is F for another kind.
@ json_bool_val Json value → b {
    ?? value {
        JBool truth → truth
        _ → F
    }
}

// The same as json_bool_val.
@ json_as_bool Json value → b { ( json_bool_val value ) }

// The value of a number, cut toward zero; 1 or 0 for a boolean; and else 0.
@ json_as_int Json value → i {
    ?? ( json_num_as_i value ) {
        T number → number
        F → ? ( json_bool_val value ) 1 # i \ ( json_num_as_f value )
    }
}

// Calls the closure on each element of an array.
@ json_arr_each Json array ( @ v Json ) visit → v {
    ( vec_each [Json] \ ( __json_items array ) visit )
}

// Calls the closure on each key and value of an object.
@ json_obj_each Json object ( @ v s Json ) visit → v {
    : members \ ( __json_members object )
    : ~ at 1
    ~ < at ( vec_len [Json] members ) {
        ( visit ( json_str_data ( __json_at members - at 1 ) ) ( __json_at members at ) )
        = at + at 2
    }
}

// Appends a value, which the array takes over. For another kind it gives F, and takes nothing.
@ json_arr_push Json array Json value → b {
    ( vec_push [Json] \ ( __json_items array ) value )
    T
}

// Sets a key, which is copied, to a value, which the object takes over. A value that it replaces is freed.
// For another kind it gives F, and takes nothing.
@ json_obj_set Json object s key Json value → b {
    : members \ ( __json_members object )
    ?? ( __json_find members key ( strlen key ) ) {
        T at → {
            ( json_free ( __json_at members at ) )
            ( vec_set [Json] members at value )
        }
        F → {
            ( vec_push [Json] members ( json_str_lit key ) )
            ( vec_push [Json] members value )
        }
    }
    T
}

@ __json_clone_all ( Vec Json ) items → ( Vec Json ) {
    ( vec_clone_with [Json] items \ Json item → Json { ( json_clone item ) } )
}

// A deep copy.
@ json_clone Json value → Json {
    ?? value {
        JNum text → @ Json { JNum ( string_clone text ) }
        JStr text → @ Json { JStr ( string_clone text ) }
        JArr items → ( json_arr ( __json_clone_all items ) )
        JObj members → ( json_obj ( __json_clone_all members ) )
        _ → value
    }
}

@ __json_eq_all ( Vec Json ) xs ( Vec Json ) ys → b {
    ( vec_eq [Json] xs ys \ Json x Json y → b { ( json_eq x y ) } )
}

// Whether two values are the same: numbers by their text, and objects in order.
@ json_eq Json x Json y → b {
    ?? x {
        JNull → ( json_is_null y )
        JBool truth → & ( json_is_bool y ) == truth ( json_bool_val y )
        JNum text → ?? y {
            JNum other → ( string_eq text other )
            _ → F
        }
        JStr text → ?? y {
            JStr other → ( string_eq text other )
            _ → F
        }
        JArr items → ( __json_eq_all items \ ( __json_items y ) )
        JObj members → ( __json_eq_all members \ ( __json_members y ) )
    }
}

@ __json_free_all ( Vec Json ) items → v {
    ~ item items { ( json_free item ) }
    ( vec_free [Json] items )
}

// Frees a value and all that it holds.
@ json_free Json value → v {
    ?? value {
        JNum text → ( string_free text )
        JStr text → ( string_free text )
        JArr items → ( __json_free_all items )
        JObj members → ( __json_free_all members )
        _ → {}
    }
}

@ __json_write_string String out String text → v {
    ( string_push_char out 34 )
    ~ byte @ [u { ( string_data text ) ( string_len text ) } {
        ?? byte {
            8 → ( string_push_str out `\\b` )
            9 → ( string_push_str out `\\t` )
            10 → ( string_push_str out `\\n` )
            12 → ( string_push_str out `\\f` )
            13 → ( string_push_str out `\\r` )
            34 → ( string_push_str out `\\"` )
            92 → ( string_push_str out `\\\\` )
            _ →
                ? < byte 32
                    ( string_commit out ( snprintf ( string_reserve_at out 6 ) 7 `\\u%04x` byte ) )
                    ( string_push_char out byte )
        }
    }
    ( string_push_char out 34 )
}

// Starts a line at a depth. A negative depth stands for no layout at all.
@ __json_new_line String out i depth → v {
    ? < depth 0 { ^ } {}
    ( string_push_char out 10 )
    ( nurl_memset ( string_reserve_at out * depth 2 ) 32 * depth 2 )
    ( string_commit out * depth 2 )
}

@ __json_write_all String out ( Vec Json ) items b is_object i depth → v {
    : inner ? < depth 0 depth + depth 1
    : step ? is_object 2 1
    : ~ at - step 1
    ( string_push_str out ? is_object `{` `[` )
    ~ < at ( vec_len [Json] items ) {
        ? >= at step ( string_push_str out `,` ) {}
        ( __json_new_line out inner )
        ? is_object {
            ( __json_write out ( __json_at items - at 1 ) inner )
            ( string_push_str out ? < depth 0 `:` `: ` )
        } {}
        ( __json_write out ( __json_at items at ) inner )
        = at + at step
    }
    ? >= at step ( __json_new_line out depth ) {}
    ( string_push_str out ? is_object `}` `]` )
}

@ __json_write String out Json value i depth → v {
    ?? value {
        JNull → ( string_push_str out `null` )
        JBool truth → ( string_push_str out ? truth `true` `false` )
        JNum text → ( __string_append out text )
        JStr text → ( __json_write_string out text )
        JArr items → ( __json_write_all out items F depth )
        JObj members → ( __json_write_all out members T depth )
    }
}

// The text of a value, without spaces.
@ json_stringify Json value → String {
    : out ( string_new )
    ( __json_write out value -1 )
    out
}

// The text of a value, indented by two spaces a level, without a final newline.
@ json_pretty Json value → String {
    : out ( string_new )
    ( __json_write out value 0 )
    out
}

// A place in the text. A function that gives None or F leaves it at the mistake.
: __JsonReader {
    *u text
    i at
    b too_deep
}

@ __json_peek *__JsonReader r → i { . . r text . r at }

// Passes a byte, and says whether it was there.
@ __json_skip *__JsonReader r i byte → b {
    : found == ( __json_peek r ) byte
    = . r at + . r at # i found
    found
}

// Passes white space, and gives the byte after it.
@ __json_space *__JsonReader r → i {
    ~ T {
        : byte ( __json_peek r )
        ? | > byte 32 & & != byte 32 != byte 10 & != byte 9 != byte 13 { ^ byte } {}
        = . r at + . r at 1
    }
}

@ __json_token *__JsonReader r i byte → b { & == ( __json_space r ) byte ( __json_skip r byte ) }

@ __json_read_word *__JsonReader r s word Json value → ?Json {
    ? ( strncmp # s + # i . r text . r at word ( strlen word ) ) { ^ @ ?Json { F } } {}
    = . r at + . r at ( strlen word )
    @ ?Json { T value }
}

// Passes digits, and gives their number.
@ __json_digits *__JsonReader r → i {
    : start . r at
    ~ ( is_digit ( __json_peek r ) ) { = . r at + . r at 1 }
    - . r at start
}

@ __json_read_number *__JsonReader r → ?Json {
    : start . r at
    ( __json_skip r 45 )
    : ~ valid ? ( __json_skip r 48 ) ! ( is_digit ( __json_peek r ) ) > ( __json_digits r ) 0
    ? & valid ( __json_skip r 46 ) { = valid > ( __json_digits r ) 0 } {}
    ? & valid | ( __json_skip r 101 ) ( __json_skip r 69 ) {
        ? ( __json_skip r 43 ) {} { ( __json_skip r 45 ) }
        = valid > ( __json_digits r ) 0
    } {}
    ? valid
        @ ?Json { T @ Json { JNum ( string_from_bytes # s + # i . r text start - . r at start ) } }
        @ ?Json { F }
}

// The value of `\uXXXX` at an offset, or -1.
@ __json_code_unit *u text i at → i {
    ? | != . text at 92 != . text + at 1 117 { ^ -1 } {}
    : ~ unit 0
    : ~ next + at 2
    ~ & >= unit 0 < next + at 6 {
        = unit | << unit 4 ( hex_val . text next )
        = next + next 1
    }
    unit
}

@ __push_utf8 String out i code → v {
    : ~ more ? < code 0x80 0 ? < code 0x800 1 ? < code 0x10000 2 3
    ( string_push_char out ? == more 0 code | >> 0xff80 more >> code * 6 more )
    ~ > more 0 {
        = more - more 1
        ( string_push_char out | 0x80 & >> code * 6 more 63 )
    }
}

// Half of a surrogate pair, alone, becomes U+FFFD.
@ __json_read_unicode *__JsonReader r String out → b {
    : first ( __json_code_unit . r text . r at )
    ? < first 0 { ^ F } {}
    = . r at + . r at 6
    : second ? == >> first 10 0x36 ( __json_code_unit . r text . r at ) -1
    ? == >> second 10 0x37 {
        = . r at + . r at 6
        ( __push_utf8 out + 0x10000 | << & first 0x3ff 10 & second 0x3ff )
    } {
        ( __push_utf8 out ? == >> first 11 0x1b 0xfffd first )
    }
    T
}

@ __json_read_escape *__JsonReader r String out → b {
    : i letter . . r text + . r at 1
    ( string_push_char out ?? letter {
        34 → letter // "
        47 → letter // /
        92 → letter // \
        98 → 8 // b
        102 → 12 // f
        110 → 10 // n
        114 → 13 // r
        116 → 9 // t
        _ → ^ ( __json_read_unicode r out )
    } )
    = . r at + . r at 2
    T
}

@ __json_read_string *__JsonReader r → ?Json {
    ? ( __json_token r 34 ) {} { ^ @ ?Json { F } }
    : out ( string_new )
    ~ T {
        : text . r text
        : ~ end . r at
        ~ & >= . text end 32 & != . text end 34 != . text end 92 { = end + end 1 }
        ( string_push_bytes out # s + # i text . r at - end . r at )
        = . r at end
        ? ( __json_skip r 34 ) { ^ @ ?Json { T @ Json { JStr out } } } {}
        ? | != . text end 92 ! ( __json_read_escape r out ) {
            ( string_free out )
            ^ @ ?Json { F }
        } {}
    }
}

// Reads what follows an opening bracket, up to the closing one.
@ __json_read_items *__JsonReader r ( Vec Json ) items b is_object i depth → b {
    : closer ? is_object 125 93
    ? ( __json_token r closer ) { ^ T } {}
    ~ T {
        ? is_object {
            ( vec_push [Json] items \ ( __json_read_string r ) )
            ? ( __json_token r 58 ) {} { ^ F }
        } {}
        ( vec_push [Json] items \ ( __json_read r depth ) )
        ? ( __json_token r 44 ) {} { ^ ( __json_skip r closer ) }
    }
}

@ __json_read_nested *__JsonReader r b is_object i depth → ?Json {
    = . r too_deep > depth JSON_MAX_DEPTH
    ? . r too_deep { ^ @ ?Json { F } } {}
    = . r at + . r at 1
    : items ( vec_new [Json] )
    ? ( __json_read_items r items is_object depth ) {
        ^ @ ?Json { T ? is_object ( json_obj items ) ( json_arr items ) }
    } {}
    ( __json_free_all items )
    @ ?Json { F }
}

@ __json_read *__JsonReader r i depth → ?Json {
    ?? ( __json_space r ) {
        34 → ( __json_read_string r )
        91 → ( __json_read_nested r F + depth 1 )
        123 → ( __json_read_nested r T + depth 1 )
        102 → ( __json_read_word r `false` ( json_bool F ) )
        110 → ( __json_read_word r `null` ( json_null ) )
        116 → ( __json_read_word r `true` ( json_bool T ) )
        _ → ( __json_read_number r )
    }
}

@ __json_error *__JsonReader r ParseErr kind → !Json JsonError {
    : ~ line 1
    : ~ column 1
    ~ byte @ [u { . r text . r at } {
        = line + line # i == byte 10
        = column ? == byte 10 1 + column 1
    }
    @ !Json JsonError { F @ JsonError { kind . r at line column } }
}

// Reads one value, strictly. The error's kind is Empty if there is none, TrailingGarbage if more follows,
// Overflow past JSON_MAX_DEPTH levels, and else BadFormat.
@ json_parse s text → !Json JsonError {
    // The reader has a copy, so that a fresh argument can be freed after the call.
    : *__JsonReader r ( nurl_zalloc Z __JsonReader )
    = . r text ( __needed ( strdup text ) )
    ; {
        ( nurl_free . r text )
        ( nurl_free r )
    }
    ? == ( __json_space r ) 0 { ^ ( __json_error r @ ParseErr { Empty } ) } {}
    ?? ( __json_read r 0 ) {
        T value ? == ( __json_space r ) 0 → @ !Json JsonError { T value }
        T value → {
            ( json_free value )
            ( __json_error r @ ParseErr { TrailingGarbage } )
        }
        F → ( __json_error r ? . r too_deep @ ParseErr { Overflow } @ ParseErr { BadFormat } )
    }
}

// An error as in `bad format at line 1 col 3`.
@ json_format_error JsonError error → String {
    : text ( string_from ( parse_err_msg . error kind ) )
    ( string_push_str text ` at line ` )
    ( string_push_int text . error line )
    ( string_push_str text ` col ` )
    ( string_push_int text . error col )
    text
}
