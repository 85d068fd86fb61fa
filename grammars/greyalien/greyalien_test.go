package greyalien_test

import (
	"fmt"
	"strings"
	"testing"

	"pentaglot/grammars/greyalien"
)

func TestSyntaxErrors(t *testing.T) {
	for text, want := range map[string]string{
		"fn f() { let = 1; g(1 +); h(; }\nenum E { }\nfn g( { }": "t:1:14: error: expected a name, found `=`\n" +
			"t:1:24: error: expected an expression, found `)`\nt:1:29: error: expected an expression or `)`, found `;`\n" +
			"t:2:10: error: expected a variant, found `}`\nt:3:7: error: expected a parameter or `)`, found `{`",
		"fn f() {\n  g()\n  g()\n}":              "t:3:3: error: expected `;`, found `g`\nt:4:1: error: expected `;`, found `}`",
		"fn f() {\n  g();\nfn g() { 1 }":         "t:3:1: error: expected `}`, found the keyword `fn`\nt:3:12: error: expected `;`, found `}`",
		"fn f() { while a b { let x; } g(1)); }": "t:1:18: error: expected `{`, found `b`\nt:1:27: error: expected `=`, found `;`\nt:1:35: error: expected `;`, found `)`",
		"fn f() { if a { } else match b { }; }":  "t:1:24: error: expected `{`, found the keyword `match`",
		"fn f() { match a { -1 => { } }; }":      "t:1:20: error: expected a pattern, found `-`",
		"fn f() { }\nimport m;":                  "t:2:1: error: expected `fn` or `enum`, found the keyword `import`",
		"module m;\nfn f() { }":                  "t:1:9: error: expected `fn` or `enum`, found `;`",
		"// a\rfn f() {\r 1 & 2; }":              "t:3:4: error: unexpected character `&`",
		"fn f() { 'it'; }":                       "t:1:10: error: unexpected character `'`",
		`fn f() { "\ud800 \N{DASH} \U00110000"; }`: "t:1:11: error: invalid escape: `\\ud800` is a surrogate, not a character\n" +
			"t:1:18: error: invalid escape: `\\N` is not supported; give the code point with `\\u`\n" +
			"t:1:27: error: invalid escape: `\\U00110000` is past the last code point, 10FFFF",
	} {
		if _, err := greyalien.Parse("t", []byte(text)); fmt.Sprint(err) != want {
			t.Errorf("%q:\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestAnArmWithoutItsBraceIsOneError(t *testing.T) {
	for arms, want := range map[string]string{
		"\n    A(x) => {\n      x;\n    m.B(C(1)) => { 2; }\n    _ => { 3; }\n  ": "t:5:5: error: expected `}`, found `m`",
		" 1 => { 1; 2 => { 2; } _ => { 3; } ":                                     "t:2:23: error: expected `}`, found `2`",
		" 1 => { 2 => { 2; } ":                                                    "t:2:20: error: expected `}`, found `2`",
		"\n    1 => { 1; }\n    _ => { 2;\n  ":                                    "t:6:3: error: expected `}`, found the keyword `let`",
	} {
		text := "fn f(a) {\n  match a {" + arms + "};\n  let b = 1;\n  print(b);\n}\nfn main() { }\n"
		if _, err := greyalien.Parse("t", []byte(text)); fmt.Sprint(err) != want {
			t.Errorf("%q:\n got %v\nwant %s", text, err, want)
		}
	}
}

func BenchmarkParse(b *testing.B) {
	const function = `fn step(state, n: Int) -> Int {
  let total = state.count * 3 + n - state.items[n / 2];
  for i in 0 .. n { set total = total + weigh(i, "some text", [1, 2]); }
  return if total > 100 && n != 0 { total / n; } else { -total; };
}
`
	text := []byte(strings.Repeat(function, 1<<20/len(function)))
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, err := greyalien.Parse("t", text); err != nil {
			b.Fatal(err)
		}
	}
}
