package nurl_test

import (
	"strings"
	"testing"

	"pentaglot/semantics/internal/checktest"
)

var language = checktest.Language{Name: "nurl"}

func TestOnlyWhatMainReachesIsLowered(t *testing.T) {
	var names []string
	const text = "$ `stdlib/core/string.nu` @ unused → v {} @ main → i { ( is_digit 1 ) }"
	for _, f := range language.Unit(text).Lower().Funcs {
		names = append(names, f.Name)
	}
	if got := strings.Join(names, " "); got != "main is_digit" {
		t.Errorf("lowered %s", got)
	}
}

func TestIndex(t *testing.T) {
	language.WantIndex(t, "$ `stdlib/core/char` ch $ `stdlib/std/int` n"+`
: Box [A] { A item }
: | Shape { Dot Line i }
% Size [T] { @ size T x → i  @ twice T x → i { * 2 ( size x ) } }
% Size Shape { @ size Shape shape → i { ?? shape { Dot → 0  Line n → n } } }
@ open [B: Size] ( Box B ) box → B { . box item }
@ pad i width = 1 → i { ( ch::is_digit width ) }
@ main → v { : line @ Shape { Line ( pad width: n::INT_MAX ) }  ( nurl_print_int ( twice line ) ) }`,
		"function nurl_print_int: i number → v, used 1",
		"function nurl_str_int: i number → s, used 0",
		"function is_digit: i byte → i, used 1",
		"module ch: <nil>, used 1",
		"module n: <nil>, used 1",
		"constant INT_MAX: i, used 1",
		"struct Box: <nil>, used 1",
		"field item: A, used 1",
		"type B: <nil>, used 2",
		"parameter box: ( Box B ), used 1",
		"interface Size: <nil>, used 2",
		"method size: T x → i, used 2",
		"method twice: T x → i, used 1",
		"variant Line: Shape, used 2",
		"parameter width: i, used 2",
		"variable line: Shape, used 1",
	)
}
