// Constants, arithmetic and parsing for `f`.
$ `stdlib/core/string.nu`

: f PI 3.141592653589793
: f E 2.718281828459045
: f TAU 6.283185307179586
: f PI_2 1.5707963267948966
: f SQRT_2 1.4142135623730951
: f LN_2 0.6931471805599453
: f LN_10 2.302585092994046

// The size, without a sign.
@ float_abs f x → f { ( fabs x ) }

// The square root.
@ float_sqrt f x → f { ( sqrt x ) }

// Rounds down.
@ float_floor f x → f { ( floor x ) }

// Rounds up.
@ float_ceil f x → f { ( ceil x ) }

// Rounds to the nearest, and a half away from zero.
@ float_round f x → f { ( round x ) }

// The natural logarithm.
@ float_log f x → f { ( log x ) }

// E to a power.
@ float_exp f x → f { ( exp x ) }

// The sine of an angle in radians.
@ float_sin f x → f { ( sin x ) }

// The cosine of an angle in radians.
@ float_cos f x → f { ( cos x ) }

// The tangent of an angle in radians.
@ float_tan f x → f { ( tan x ) }

// A base to a power.
@ float_pow f base f power → f { ( pow base power ) }

// The angle of the point (x, y), in radians.
@ float_atan2 f y f x → f { ( atan2 y x ) }

// Whether a float is a NaN.
@ float_is_nan f x → b { ( nurl_is_nan x ) }

// Whether a float is infinite.
@ float_is_inf f x → b { ( nurl_is_inf x ) }

// The same as nurl_str_float.
@ float_to_string f x → s { ( nurl_str_float x ) }

// Reads a float, which spaces and tabs may surround. Empty if there is nothing else;
// BadFormat for any other text, and for a number that is too large.
@ float_parse s text → !f ParseErr {
    ? ( __is_blank text ) { ^ @ !f ParseErr { F @ ParseErr { Empty } } } {}
    : [s ends [ s | 0 ]
    : value ( strtod text . ends ptr )
    : overflows & ( float_is_inf value ) & ! ( strchr text 105 ) ! ( strchr text 73 ) // no `inf`
    ? | overflows ! ( __is_blank . . ends ptr 0 )
        @ !f ParseErr { F @ ParseErr { BadFormat } }
        @ !f ParseErr { T value }
}

@ __is_blank s text → b {
    : ~ at 0
    ~ | == . text at 32 == . text at 9 { = at + at 1 }
    == . text at 0
}

// A program may define the names below for itself.

& `libm` @ sqrt f x → f
& `libm` @ cbrt f x → f
& `libm` @ fabs f x → f
& `libm` @ floor f x → f
& `libm` @ ceil f x → f
& `libm` @ round f x → f
& `libm` @ trunc f x → f
& `libm` @ exp f x → f
& `libm` @ log f x → f
& `libm` @ log2 f x → f
& `libm` @ log10 f x → f
& `libm` @ sin f x → f
& `libm` @ cos f x → f
& `libm` @ tan f x → f
& `libm` @ pow f base f power → f
& `libm` @ atan2 f y f x → f
& `libm` @ hypot f x f y → f

// Rounds toward zero.
@ float_trunc f x → f { ( trunc x ) }

// The cube root.
@ float_cbrt f x → f { ( cbrt x ) }

// The length of the vector (x, y).
@ float_hypot f x f y → f { ( hypot x y ) }

// The logarithm to base 2.
@ float_log2 f x → f { ( log2 x ) }

// The logarithm to base 10.
@ float_log10 f x → f { ( log10 x ) }

// -1.0, 0.0 or 1.0. A NaN gives 0.0.
@ float_sign f x → f { ? < x 0.0 -1.0 ? > x 0.0 1.0 0.0 }
