// Constants, arithmetic and parsing for `f`.
$ `stdlib/core/string.nu`

: f PI 3.141592653589793
: f E 2.718281828459045
: f TAU 6.283185307179586
: f PI_2 1.5707963267948966
: f SQRT_2 1.4142135623730951
: f LN_2 0.6931471805599453
: f LN_10 2.302585092994046

@ float_abs f x → f { ( fabs x ) }

@ float_sqrt f x → f { ( sqrt x ) }

@ float_floor f x → f { ( floor x ) }

@ float_ceil f x → f { ( ceil x ) }

@ float_round f x → f { ( round x ) }

@ float_log f x → f { ( log x ) }

@ float_exp f x → f { ( exp x ) }

@ float_sin f x → f { ( sin x ) }

@ float_cos f x → f { ( cos x ) }

@ float_tan f x → f { ( tan x ) }

@ float_pow f base f power → f { ( pow base power ) }

@ float_atan2 f y f x → f { ( atan2 y x ) }

@ float_is_nan f x → b { ( nurl_is_nan x ) }

@ float_is_inf f x → b { ( nurl_is_inf x ) }

@ float_to_string f x → s { ( nurl_str_float x ) }

@ float_parse s text → !f ParseErr { ( __parse_float text ) }
