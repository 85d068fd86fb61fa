// Clocks, and dates in UTC by the Gregorian calendar, before 1970 too. Seconds are Unix seconds.
$ `stdlib/core/string.nu`
$ `stdlib/core/errors.nu`

// The month and the day count from 1, and wday from 0 for Sunday. No function here sets or reads ns.
: Time {
    i year
    i month
    i day
    i hour
    i min
    i sec
    i ns
    i wday
}

// Milliseconds since 1970.
@ now_ms → i { / ( pg_os_real_time ) 1000000 }

// Seconds since 1970.
@ now_seconds → i { / ( pg_os_real_time ) 1000000000 }

// Nanoseconds on a clock that never goes back, from an arbitrary start.
@ monotonic_ns → i { ( pg_os_monotonic_time ) }

// Milliseconds since an earlier monotonic_ns.
@ elapsed_ms_since i start → i { / - ( monotonic_ns ) start 1000000 }

// Waits for so many milliseconds. It does nothing for 0 or less.
@ sleep_ms i milliseconds → v { ? > milliseconds 0 ( pg_os_sleep milliseconds ) {} }

@ __floor_mod i x i y → i { % + % x y y y }

@ __floor_div i x i y → i { - / x y # i < % x y 0 }

// Days from 1970 to a date. Years here start in March, so that a leap day comes last.
@ __days_to i year i month i day → i {
    : months + * year 12 - month 3
    : years ( __floor_div months 12 )
    : leap_days + - ( __floor_div years 4 ) ( __floor_div years 100 ) ( __floor_div years 400 )
    : before_month / + * 153 ( __floor_mod months 12 ) 2 5
    - + + * years 365 leap_days + before_month day 719469
}

// The date and time now.
@ time_now → Time { ( time_from_unix ( now_seconds ) ) }

// The date and time at so many seconds.
@ time_from_unix i seconds → Time {
    : days ( __floor_div seconds 86400 )
    : clock ( __floor_mod seconds 86400 )
    // 400 years have 146097 days, so this guess is at most a year late.
    : guess + 1970 ( __floor_div * + days 2 400 146097 )
    : year ? > ( __days_to guess 1 1 ) days - guess 1 guess
    : early_month + 1 / - days ( __days_to year 1 1 ) 31
    : month ? <= ( __days_to year + early_month 1 1 ) days + early_month 1 early_month
    : day - days ( __days_to year month 0 )
    @ Time { year month day / clock 3600 % / clock 60 60 % clock 60 0 ( __floor_mod + days 4 7 ) }
}

// The seconds at a date and time. A field out of range carries over into the others.
@ time_to_unix Time t → i {
    + * ( __days_to . t year . t month . t day ) 86400 + * . t hour 3600 + * . t min 60 . t sec
}

@ __time_if b valid i seconds → !i ParseErr {
    ? valid @ !i ParseErr { T seconds } @ !i ParseErr { F @ ParseErr { BadFormat } }
}

// The seconds at a date and time. A field out of range gives BadFormat.
@ time_make i year i month i day i hour i min i sec → !i ParseErr {
    : is_date & < # u64 - month 1 12 < # u64 - day 1 ( days_in_month year month )
    : is_clock & < # u64 hour 24 & < # u64 min 60 < # u64 sec 60
    ( __time_if & is_date is_clock ( time_to_unix @ Time { year month day hour min sec } ) )
}

// Whether a year has a 29th of February.
@ is_leap_year i year → b { & == % year 4 0 | != % year 100 0 == % year 400 0 }

// The number of days in a month. It is 31 for a month that is none.
@ days_in_month i year i month → i {
    ?? month {
        2 → ? ( is_leap_year year ) 29 28
        4 → 30
        6 → 30
        9 → 30
        11 → 30
        _ → 31
    }
}

// The day of the year, from 1.
@ time_yday Time t → i { - ( __days_to . t year . t month . t day ) ( __days_to . t year 1 0 ) }

// Orders two times: -1, 0 or 1.
@ time_cmp Time x Time y → i {
    : first ( time_to_unix x )
    : second ( time_to_unix y )
    ? < first second -1 > first second
}

// Whether two times are the same second.
@ time_eq Time x Time y → b { == ( time_cmp x y ) 0 }

// Whether the first time is the earlier.
@ time_before Time x Time y → b { < ( time_cmp x y ) 0 }

// Whether the first time is the later.
@ time_after Time x Time y → b { > ( time_cmp x y ) 0 }

// The time so many seconds later.
@ time_add_seconds Time t i seconds → Time { ( time_from_unix + ( time_to_unix t ) seconds ) }

// The time so many days later.
@ time_add_days Time t i days → Time { ( time_add_seconds t * days 86400 ) }

// The first time less the second, in seconds.
@ time_diff_seconds Time x Time y → i { - ( time_to_unix x ) ( time_to_unix y ) }

@ __weekday_name i wday → s {
    ?? ( __floor_mod wday 7 ) {
        0 → `Sunday`
        1 → `Monday`
        2 → `Tuesday`
        3 → `Wednesday`
        4 → `Thursday`
        5 → `Friday`
        _ → `Saturday`
    }
}

@ __month_name i month → s {
    ?? ( __floor_mod month 12 ) {
        1 → `January`
        2 → `February`
        3 → `March`
        4 → `April`
        5 → `May`
        6 → `June`
        7 → `July`
        8 → `August`
        9 → `September`
        10 → `October`
        11 → `November`
        _ → `December`
    }
}

// Appends a number with at least so many digits.
@ __push_padded String out i number i32 digits → v {
    : *u text ( string_reserve_at out 20 )
    ( string_commit out ( snprintf text 21 `%.*lld` digits number ) )
}

// Appends what `%` and a letter stand for, and says whether they stand for anything.
@ __push_time_field String out Time t i letter → b {
    ?? letter {
        89 → ( __push_padded out . t year 4 ) // Y
        121 → ( __push_padded out ( __floor_mod . t year 100 ) 2 ) // y
        109 → ( __push_padded out . t month 2 ) // m
        100 → ( __push_padded out . t day 2 ) // d
        72 → ( __push_padded out . t hour 2 ) // H
        77 → ( __push_padded out . t min 2 ) // M
        83 → ( __push_padded out . t sec 2 ) // S
        106 → ( __push_padded out ( time_yday t ) 3 ) // j
        97 → ( string_push_bytes out ( __weekday_name . t wday ) 3 ) // a
        65 → ( string_push_str out ( __weekday_name . t wday ) ) // A
        98 → ( string_push_bytes out ( __month_name . t month ) 3 ) // b
        66 → ( string_push_str out ( __month_name . t month ) ) // B
        37 → ( string_push_char out 37 ) // %
        _ → ^ F
    }
    T
}

// Fills in %Y %y %m %d %H %M %S %j %a %A %b %B and %% as C's strftime does. All else is copied.
@ time_format Time t s pattern → String {
    : out ( string_new )
    : ~ at 0
    ~ != . pattern at 0 {
        ? & == . pattern at 37 ( __push_time_field out t . pattern + at 1 ) {
            = at + at 2
        } {
            ( string_push_char out . pattern at )
            = at + at 1
        }
    }
    out
}

// A time as in `2001-09-09T01:46:40Z`.
@ time_format_iso Time t → String { ( time_format t `%Y-%m-%dT%H:%M:%SZ` ) }

// A time as in `Sun, 09 Sep 2001 01:46:40 GMT`.
@ time_format_http Time t → String { ( time_format t `%a, %d %b %Y %H:%M:%S GMT` ) }

// A place in a date's text. After a mistake `ok` is F, and what is read further does not matter.
: __DateReader {
    s text
    i at
    b ok
}

@ __date_peek __DateReader r → i { . # *u . r text . r at }

// Passes one byte if it is among some, and says whether it was.
@ __date_skip inout __DateReader r s bytes → b {
    : found & != ( __date_peek r ) 0 != ( strchr bytes ( __date_peek r ) ) 0
    = . r at + . r at # i found
    found
}

@ __date_expect inout __DateReader r s bytes → v { = . r ok & ( __date_skip r bytes ) . r ok }

@ __date_blanks inout __DateReader r → v { ~ ( __date_skip r ` \t` ) {} }

@ __date_number inout __DateReader r i fewest i most → i {
    : start . r at
    : ~ number 0
    ~ & < - . r at start most != ( is_digit ( __date_peek r ) ) 0 {
        = number + * number 10 - ( __date_peek r ) 48
        = . r at + . r at 1
    }
    = . r ok & . r ok >= - . r at start fewest
    number
}

// Passes the first so many letters of a word, in either case, and says whether they were there.
@ __date_word inout __DateReader r s word i letters → b {
    : ~ index 0
    ~ < index letters {
        ? != ( to_lower_ascii . . r text + . r at index ) ( to_lower_ascii . word index ) { ^ F } {}
        = index + index 1
    }
    = . r at + . r at letters
    T
}

@ __date_month inout __DateReader r → i {
    : ~ month 1
    ~ & <= month 12 ! ( __date_word r ( __month_name month ) 3 ) { = month + month 1 }
    month
}

// Passes the name of a weekday, whole or short, with any comma. It says whether there was one.
@ __date_weekday inout __DateReader r → b {
    ( __date_blanks r )
    : ~ wday 0
    ~ < wday 7 {
        : name ( __weekday_name wday )
        ? | ( __date_word r name ( strlen name ) ) ( __date_word r name 3 ) {
            ( __date_skip r `,` )
            ( __date_blanks r )
            ^ T
        } {}
        = wday + wday 1
    }
    F
}

// Reads HH:MM:SS, of which mail may leave out the seconds.
@ __date_clock inout __DateReader r inout Time t b needs_seconds → v {
    = . t hour ( __date_number r 2 2 )
    ( __date_expect r `:` )
    = . t min ( __date_number r 2 2 )
    ? ( __date_skip r `:` ) {
        = . t sec ( __date_number r 2 2 )
    } {
        = . r ok & . r ok ! needs_seconds
    }
}

// Reads an offset such as +0130 or -01:30, if one is there, in seconds.
@ __date_offset inout __DateReader r → ?i {
    : sign ? ( __date_skip r `+` ) 1 ? ( __date_skip r `-` ) -1 0
    ? == sign 0 { ^ @ ?i { F } } {}
    : hours ( __date_number r 2 2 )
    ( __date_skip r `:` )
    @ ?i { T * sign + * hours 3600 * ( __date_number r 2 2 ) 60 }
}

// Reads `2001-09-09T01:46:40`, then any fraction, which is ignored, and any `Z` or offset. Ranges are not checked.
// Under 19 bytes is Empty, bytes after the zone are TrailingGarbage, and any other fault is BadFormat.
@ time_parse_iso s text → !i ParseErr {
    ? < ( strlen text ) 19 { ^ @ !i ParseErr { F @ ParseErr { Empty } } } {}
    : ~ r @ __DateReader { text 0 T }
    : ~ t @ Time { ( __date_number r 4 4 ) }
    ( __date_expect r `-` )
    = . t month ( __date_number r 2 2 )
    ( __date_expect r `-` )
    = . t day ( __date_number r 2 2 )
    ( __date_expect r `Tt` )
    ( __date_clock r t T )
    ? ( __date_skip r `.` ) { ~ ( __date_skip r `0123456789` ) {} } {}
    : ~ offset 0
    ?? ( __date_offset r ) {
        T seconds → = offset seconds
        F → ? != ( __date_peek r ) 0 ( __date_expect r `Zz` ) {}
    }
    ? & . r ok != ( __date_peek r ) 0 { ^ @ !i ParseErr { F @ ParseErr { TrailingGarbage } } } {}
    ( __time_if . r ok - ( time_to_unix t ) offset )
}

// Reads `06 Nov 1994 08:49:37` or `06-Nov-94 08:49:37`. A two-digit year below the pivot is in the 2000s.
@ __date_day_first inout __DateReader r i pivot b needs_seconds → Time {
    : ~ t @ Time { 0 0 ( __date_number r 1 2 ) }
    ( __date_expect r ` -` )
    ( __date_blanks r )
    = . t month ( __date_month r )
    ( __date_expect r ` -` )
    ( __date_blanks r )
    : start . r at
    : year ( __date_number r 2 4 )
    : digits - . r at start
    = . t year + year ? == digits 4 0 ? & == digits 2 < year pivot 2000 1900
    ( __date_blanks r )
    ( __date_clock r t needs_seconds )
    ( __date_blanks r )
    t
}

// The seconds of a date that has been read to the end of its text. A leap second is the next minute's first.
@ __date_finish inout __DateReader r Time t i offset → !i ParseErr {
    ( __date_blanks r )
    ? == . . r text 0 0 { ^ @ !i ParseErr { F @ ParseErr { Empty } } } {}
    : leap # i == . t sec 60
    : seconds \ ( time_make . t year . t month . t day . t hour . t min - . t sec leap )
    ( __time_if & . r ok == ( __date_peek r ) 0 - + seconds leap offset )
}

// Reads `Sun, 06 Nov 1994 08:49:37 GMT`, `Sunday, 06-Nov-94 08:49:37 GMT` or `Sun Nov  6 08:49:37 1994`.
// No text is Empty, and any other fault is BadFormat.
@ http_date_parse s text → !i ParseErr {
    : ~ r @ __DateReader { text 0 T }
    = . r ok ( __date_weekday r )
    ? ( is_digit ( __date_peek r ) ) {
        : t ( __date_day_first r 70 T )
        = . r ok & ( __date_word r `GMT` 3 ) . r ok
        ^ ( __date_finish r t 0 )
    } {}
    : ~ t @ Time { 0 ( __date_month r ) }
    ( __date_blanks r )
    = . t day ( __date_number r 1 2 )
    ( __date_blanks r )
    ( __date_clock r t T )
    ( __date_blanks r )
    = . t year ( __date_number r 4 4 )
    ( __date_finish r t 0 )
}

// Reads the name of a zone in mail, and gives its offset in seconds.
@ __date_zone inout __DateReader r → i {
    ~ name [ s | `GMT` `UTC` `UT` `Z` ] { ? ( __date_word r name ( strlen name ) ) { ^ 0 } {} }
    : hours ? ( __date_skip r `Ee` ) -5 ? ( __date_skip r `Cc` ) -6 ? ( __date_skip r `Mm` ) -7 -8
    ? == hours -8 ( __date_expect r `Pp` ) {}
    : summer ( __date_word r `DT` 2 )
    = . r ok & . r ok | summer ( __date_word r `ST` 2 )
    * + hours # i summer 3600
}

// Reads a date of mail, such as `Mon, 2 Jan 2006 15:04:05 -0700`. The weekday and the seconds may be left out,
// but not the zone, which may be a name such as GMT or EST. No text is Empty, and any other fault is BadFormat.
@ rfc2822_parse s text → !i ParseErr {
    : ~ r @ __DateReader { text 0 T }
    ( __date_weekday r )
    : t ( __date_day_first r 50 F )
    : offset ?? ( __date_offset r ) {
        T seconds → seconds
        F → ( __date_zone r )
    }
    ( __date_blanks r )
    ? ( __date_skip r `(` ) { // a comment, as in `+0100 (CET)`
        ~ & != ( __date_peek r ) 0 != ( __date_peek r ) 41 { = . r at + . r at 1 }
        ( __date_expect r `)` )
    } {}
    ( __date_finish r t offset )
}
