package lzscrgen

// The kinds:
//
//	I Int    F Float    B Bool    S Str    L [Int]    P (Int, Str)    O None | Some Int
//	T a tree of Tip, Leaf and Fork    R {a: Int, b: Float}    G Int -> Int    H Int -> Int -> Int
//
// In a template, $K is an expression of the kind K, where _ is the kind being made
// and ? some other. #x is a fresh name, &xK puts that name in scope with the kind
// K, and a backquote takes them all out again. Any other ? is a small number.

// The levels of programs.
const (
	plain = iota
	catching
	guessing
	probing
	levels
)

const unbind = "`"

var literals = map[kind][]string{
	'I': {"0", "1", "2", "3", "7", "0 - 1", "0 - 13", "4096", "0x7fffffff", "9223372036854775807", "0 - 9223372036854775807 - 1"},
	'F': {"0.0", "1.5", "0.1", "0. .- 2.25", "1e18", "3e-7", "0. .* (0. .- 1.)"},
	'B': {"True", "False"},
	'S': {`""`, `"a"`, `"two words"`, `"naïve☃"`, `"x,y"`},
	'L': {"[]", "[5]", "[1, 2, 3]", "[9, 8, 7, 6, 5, 4, 3, 2, 1, 0]"},
	'P': {`0, ""`, `4, "four"`},
	'O': {"None", "Some 0", "Some 6"},
	'T': {"Tip", "Leaf 2", "Fork (Leaf 1) 5 Tip"},
	'R': {"{ a: 1, b: 2.5 }", "{ b: 0.5, a: 0 }"},
	'G': {"~add 1", "~id", `\~n -> ~n * 2`},
	'H': {"~sub", "~const", `\~a -> !{ !print "h "; \~b -> ~a - ~b }`},
}

var templates = map[kind][]string{
	'I': {
		"$I + $I", "$I - $I * $I", "$I / 7", "$I / (0 - 1)", "!{ #x <- $I; $I / (#x * #x + 1) }",
		"~length $L", "~str_len $S", "$G $I", "$H $I $I", "$I |> $H $I", "~foldl $H $I $L", "~weigh $T", "$R .a",
		"{ a: $I, c: $S } .a", ".Slow .{ Fast: $S; $I }", "~option_unwrap_or $I $O", "~flip $H $I $I",
	},
	'F': {"$F .+ $F", "$F .- $F .* $F", "$F ./ 3.0", "$R .b"},
	'B': {
		"$I < $I", "$I >= $I", "$F <= $F", "$F .> $F", "$I == $I", "$S != $S", "$L == $L", "$T == $T", "$O == None", "$R == $R",
		"$G == $G", "$F == $F", "~and $B $B", "$B || $B", "~not $B", `(#f #a #b = #a > #b; ~or (#f $I $I) (#f $F $F))`,
	},
	'S': {"~clip (~str_concat $S $S)", "~clip (~to_str $?)", `~clip (~join "-" [$S, $S])`},
	'L': {"[$I, $I]", "~take 6 ($I : $I : $L)", "~map $G (~take 3 $L)", "~reverse $L", `~filter (\#x -> &xI$B)` + unbind + " (~take 3 $L)"},
	'P': {"$I, $S"},
	'O': {"Some $I", "~head_opt $L", "~option_map $G $O", "~id Some $I"},
	'T': {"Leaf $I", "Fork $T $I Tip", "(#f = Fork Tip; #f $I $T)"},
	'R': {"{ a: $I, b: $F }", "{ b: $F, a: $I }"},
	'G': {`\#x -> &xI$I`, "$H $I", `\0 -> $I | \#x -> &xI$I`, "~compose $G $G", "(#f #a #b = &aI&bI$I;" + unbind + " #f $I)"},
	'H': {`\#a #b -> &aI&bI$I`, `\#a -> &aI$G`, `\1 #b -> &bI$I` + unbind + ` | \#a _ -> &aI$I`},
}

// anyTemplates has the templates that give any kind, level by level.
var anyTemplates = [levels][]string{
	plain: {
		"~t ? $_", "~t ? $_", "~t ? $_", "~if $B $_ $_", "~if $B $_ $_", "~seq $? $_", `~bind $? \#x -> &x?$_`,
		"!{ #x <- $?; &x?$I; $_ }",
		"#x = ~t ? $_; &x_$_",
		"#x = ~t ? $_; ~if $B #x &x_$_",
		"#x = ~t ? $I; &xI#y = ~t ? $_; &y_~if $B #y $_",
		"#x = ~t ? $I; #y = ~t ? #x; &xI&yI~if $B (~seq $I $_) (~if $B (~seq #y $_) (~seq #x (~seq #y $_)))",
		"#x = $I; &xI#y = ~t ? $I; &yI#z = ~t ? $I; &zI!{ $I; $B; $_ }",
		"#x = ~t ? $?; &x?#f #a = &aI$_;" + unbind + " &x?!{ $?; ~if $B (#f $I) $_ }",
		"#x = ~t ? $I; !{ #x; #f <- \\_ -> #x + &xI$I; #f 0; $_ }",
		"(#a, #b) = ~t ? $P; &aI&bS!{ $I; $S; $_ }",
		"#x = #f 2; #f #n = ~if (#n == 0) $_ (#f (#n - 1)); #g #n = ~if (#n == 0) #x (#h #n); #h #n = #g (#n - 1); #g 2",
		"#x = ~t ? (#f 0); #f #n = ~if (#n == 0) $_ #x; #f 1",
		"#f #n #a #b = ~if (#n <= 0) #a (#f (#n - 1) #b &nI&a_$_);" + unbind + " #f 2 $_ $_",
		`#f = \(0, #a) -> #a | \(#n, #a) -> #f (#n - 1, &a_$_);` + unbind + " #f (2, $_)",
		`#f (#a, #b) #c = &aI&bS&c?$_;` + unbind + " #f $P $?",
		`(\None -> $_ | \(Some 0) -> $_ | \(Some #x) -> &xI$_)` + unbind + " $O",
		`(\[] -> $_ | \[#x] -> &xI$_ | \(#l @ #x : _ : #r) -> &lL&rL$_)` + unbind + " $L",
		`(\Tip -> $_ | \(Leaf #x) -> &xI$_ | \(Fork #l #x _) -> &lT$_)` + unbind + " $T",
		`(\(Fork (Leaf #x) _ Tip) -> &xI$_` + unbind + ` | \Tip -> $_ | \_ -> $_) $T`,
		`(\(True, 0) -> $_ | \(False, #x) -> &xI$_` + unbind + ` | \_ -> $_) ($B, $I)`,
		`(\{ a: #x, b: #y } -> &xI&yF$_)` + unbind + " $R",
		`(\"a" -> $_ | \"" -> $_ | \#s -> &sS$_)` + unbind + " $S",
	},
	catching: {
		"~if $B ^(Oops $I) $_", "~if $B $_ ^(Stop)", `$_ ^| \_ -> $_`, `$_ ^| \Stop -> $_`, "$_ || $_",
		`(\(Some #x) -> &xI$_)` + unbind + " $O", "Some #x = ~t ? $O; &xI$_", "!{ #x : _ <- $L; &xI$_ }",
		"#x = ~t ? (~if $B ^(Stop) $_); !{ #x ^| \\_ -> $_; #x }",
		`#f (Some #a) #b = &aI$_;` + unbind + " #f $O (~t ? 0)",
	},
	guessing: {`$_ ^| \(Oops #x) -> &xI$_`, `~if $B ^(Oops $I) $_ ^| (\(Oops #x) -> &xI$_` + unbind + ` | \_ -> $_)`},
	probing: {
		`#f = \0 -> $_ | \1 -> $_; (#f | \_ -> $_) $I`,
		`#f #a 1 = &aI$_;` + unbind + ` #g = \2 -> $_; ~alt (#f $I | #g) (\_ -> $_) $I`,
	},
}
