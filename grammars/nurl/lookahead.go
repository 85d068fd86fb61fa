package nurl

import "pentaglot/grammars/internal/parsing"

// classify settles, by the class of a token, each choice that the grammar could
// not make by a short lookahead: those of NU3 to NU8. The steps go from the classes
// that need the least context to those that need the most.
func (o *outline) classify(isType func(string) bool) {
	o.markTypeNames(isType)
	for _, start := range o.starts {
		o.markFieldsOf(start)
	}
	o.markOpeners()
	o.measureExprs()
	o.markForeachLoops()
	o.markClosureParts()
}

// markTypeNames follows NU3 and NU4: a type parameter is a type name until its declaration ends.
func (o *outline) markTypeNames(isType func(string) bool) {
	params := map[string]bool{}
	for i := range o.tokens {
		declares := o.class(i) == declaration
		if declares && len(params) > 0 {
			params = map[string]bool{}
		}
		if end := o.afterTypeParams(i + 2); (declares || o.word(i) == "@") && o.isName(i+1) && end != none {
			o.tokens[i+2].SetClass(typeParamList)
			for p := i + 3; p < end; p++ {
				if o.isIdent(p) && o.word(p-1) != ":" {
					params[o.word(p)] = true
				}
			}
		}
		if o.class(i) == parsing.Ident && (params[o.word(i)] || isType(canonical(o.word(i)))) {
			o.tokens[i].SetClass(typeName)
		}
	}
}

func (o *outline) markFieldsOf(start int) {
	if o.word(start) == "&" {
		o.markFields(start + 4)
	} else if o.declaredType(start) == start+1 {
		o.markFields(o.afterDeclaredName(start+1) + 1)
	}
}

// markFields follows NU5 for the list that starts at first.
func (o *outline) markFields(first int) {
	strict := o.isListOfPairs(first)
	for i := o.afterType(first); i != none; i = o.afterType(i) {
		if strict || o.class(i) == parsing.Ident {
			o.tokens[i].SetClass(fieldName)
			i++
		}
	}
}

// isListOfPairs reports whether a list is all types with names, one of which could not be a type.
func (o *outline) isListOfPairs(i int) bool {
	telling := false
	for name := o.afterType(i); o.isName(name); name = o.afterType(i) {
		telling = telling || o.class(name) == parsing.Ident || o.word(name) == "v"
		i = name + 1
	}
	return telling && (o.word(i) == "}" || o.word(i) == "→" || o.word(i) == "...")
}

// markOpeners marks what a few neighbouring tokens decide: the labels of NU7, and most of NU8.
func (o *outline) markOpeners() {
	var open []int // the brackets around the token
	for i := range o.tokens {
		for len(open) > 0 && o.afterBracket(open[len(open)-1]) <= i {
			open = open[:len(open)-1]
		}
		if o.afterBracket(i) != none {
			open = append(open, i)
		}
		switch o.word(i) {
		case `\`:
			if o.startsClosure(i + 1) {
				o.tokens[i].SetClass(closure)
			}
		case ":":
			if o.isName(i-1) && len(open) > 0 && o.word(open[len(open)-1]) == "(" && o.word(i-2) != "(" {
				o.tokens[i-1].SetClass(label)
			}
		}
	}
}

func (o *outline) startsClosure(i int) bool {
	switch o.word(i) {
	case "→", "*", "?", "[", "!", "T":
		return true
	case "(":
		return o.word(i+1) == "@" || o.word(i+1) == "T" || o.class(i+1) == typeName
	}
	return o.class(i) == typeKeyword || o.class(i) == typeName
}

// markForeachLoops follows NU6. In an operand the grammar ignores the mark.
func (o *outline) markForeachLoops() {
	for i := range o.tokens {
		hasLoopVariable := o.word(i) == "~" && o.word(i-1) != ":" && o.isName(i+1)
		if hasLoopVariable && o.word(i+2) != "{" && o.word(o.afterExpr(i+2)) == "{" {
			o.tokens[i].SetClass(foreach)
		}
	}
}

// markClosureParts follows the end of NU8, which goes by how a name was last declared.
func (o *outline) markClosureParts() {
	closures := map[string]bool{}
	declared := map[int]bool{} // by the position of a name: whether it is declared as a closure
	isFuncType := func(i int) bool { return o.word(i) == "(" && o.word(i+1) == "@" }
	declareParam := func(typ, name int) { declared[name] = isFuncType(typ) }

	for i := range o.tokens {
		if isClosure, found := declared[i]; found {
			closures[o.word(i)] = isClosure
			delete(declared, i)
		}
		if o.class(i) == declaration && len(closures) > 0 {
			closures = map[string]bool{}
		}
		switch word := o.word(i); {
		case word == ":" && o.class(i-1) != label:
			if typ, name := o.letParts(i); o.isName(name) {
				declared[name] = isFuncType(typ) || o.class(name+1) == closure
			}
		case word == "@" && o.word(i-1) != "(" && o.isName(i+1):
			o.eachParam(o.afterDeclaredName(i+1), declareParam)
		case o.class(i) == closure:
			o.eachParam(i+1, declareParam)
		case o.class(i) == foreach:
			declared[i+1] = false
		case word == "??":
			o.eachPatternName(o.after("{", o.afterExpr(i+1)), func(name int) { declared[name] = false })
		case word == "#" && (o.word(i+1) == "s" || o.word(i+1) == "*"):
			name := o.afterType(i + 1)
			if part := o.word(name + 1); closures[o.word(name)] && (part == "0" || part == "1") {
				o.tokens[name+1].SetClass(closurePart)
			}
		}
	}
}

// eachPatternName visits the names in the patterns of the match arms that start at i.
func (o *outline) eachPatternName(i int, visit func(int)) {
	for o.has(i) && o.word(i) != "}" {
		for i++; o.isName(i) || o.class(i) == parsing.Int || o.word(i) == "|"; i++ {
			visit(i)
		}
		if o.word(i) == "?" {
			i = o.afterExpr(i + 1)
		}
		switch i = o.after("→", i); {
		case o.word(i) == "=":
			i = o.afterExpr(o.afterExpr(i + 1))
		case o.class(i) == foreach:
			i = o.afterBraces(o.afterExpr(i + 2))
		default:
			i = o.afterExpr(i)
			i = max(i, o.afterBraces(i))
		}
	}
}
