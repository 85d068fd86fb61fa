package lower

import (
	"fmt"
	"io/fs"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pentaglot/codegen/internal/cruntime"
	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
)

func runtimeFile(t *testing.T, name string) string {
	text, err := fs.ReadFile(cruntime.Sources(), name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// emptyProgram returns a program whose Main is still to be given a body.
func emptyProgram(at source.Loc) *core.Program {
	p := &core.Program{}
	p.Main = p.NewFunc("main", core.Void, at)
	p.Main.Body = core.Nothing
	return p
}

func dataSize(p *core.Program, name string) int {
	for _, d := range Program(p).Data {
		if d.Name == "p."+name {
			return d.Size()
		}
	}
	return -1
}

func TestLayoutIsTheRuntimes(t *testing.T) {
	if _, err := exec.LookPath("cc"); err != nil {
		t.Skip(err)
	}
	empty := emptyProgram(source.Loc{})
	facts := map[string]int{
		"TAG_INTEGER": tagInteger, "TAG_I64": tagI64, "TAG_IMMEDIATE": tagImmediate, "TAG_MASK": tagMask, "NIL": nilWord,
		"sizeof(Header)": wordSize, "offsetof(Box, bits)": boxBits, "offsetof(Big, limbs)": 2 * wordSize,
		"offsetof(Text, size)": textSize, "offsetof(Text, length)": textLength, "offsetof(Text, bytes)": textBytes,
		"sizeof(Text)": textEnd, "offsetof(LongText, milestones)": textIndex, "sizeof(LongText)": longTextEnd, "SHORT_TEXT": shortTextMax,
		"offsetof(List, length)": listLength, "offsetof(List, capacity)": listCapacity, "offsetof(List, items)": listItems,
		"sizeof(List)": listEnd, "offsetof(Table, length)": tableLength, "offsetof(Record, fields)": recordFields,
		"offsetof(Closure, code)": closureCode, "offsetof(Closure, captures)": closureCaptures,
		"offsetof(Run, next)": runNext, "offsetof(Run, end)": runEnd, "sizeof(Run)": runSize, "MAX_INLINE_SIZE": maxInlineSize,
		"NO_POINTERS": int(noPointers), "OLDER_POINTERS": int(olderPointers), "ANY_POINTERS": int(anyPointers), "CONTENTS_KINDS": int(contentsKinds),
		"KIND_ENUM": kindEnum, "KIND_LIST": kindList, "KIND_MAP": kindMap, "KIND_SET": kindSet, "KIND_RECORD": kindRecord, "KIND_FUNC": kindFunc,
		"TYPE_IMMUTABLE": typeImmutable, "TYPE_UNEQUAL": typeUnequal, "CUT_BEFORE": cutBefore, "CUT_AFTER": cutAfter,
		"INDEX_FAULT": int(core.IndexFault), "KEY_FAULT": int(core.KeyFault), "DIVISION_FAULT": int(core.DivisionFault),
		"VALUE_FAULT": int(core.ValueFault), "FAULT_KINDS": int(faultKinds), "sizeof(Field)": fieldSize, "sizeof(Name)": nameSize,
		"sizeof(Program)": dataSize(empty, "program"), "sizeof(Place)": dataSize(empty, "places"),
		"sizeof(Type)": dataSize(empty, "types") / len(builtinTypes),
	}
	for id, builtin := range builtinTypes {
		facts["KIND_"+strings.ToUpper(pick(builtin == core.Void, "nil", builtin.Name))] = id
	}
	checks := runtimeFile(t, "layout.h")
	for c, value := range facts {
		checks += fmt.Sprintf("_Static_assert(%s == %d, \"differs from Go's\");\n", c, value)
	}
	cmd := exec.Command("cc", "-fsyntax-only", "-x", "c", "-")
	cmd.Stdin = strings.NewReader(checks)
	if said, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, said)
	}
}

// The linker checks only names, and only those that some program uses.
func TestEveryBuiltinCallsWhatIsDeclared(t *testing.T) {
	list, table := core.NewList("list", core.F64), core.NewMap("map", core.F64, core.F64)
	examples := map[string]*core.Type{"text": core.String, "list": list, "table": table, "map": table, "set": core.NewSet("set", core.F64), "key": core.F64, "elem": core.F64}
	for _, t := range append(builtinTypes[:], core.Ptr, core.Never) {
		examples[t.Name] = t
	}
	declarations := runtimeFile(t, "runtime.h")
	for _, b := range core.Builtins {
		p := emptyProgram(source.Loc{})
		var args []core.Expr
		for i, pattern := range b.Params {
			if i == 0 {
				examples["same"], examples["same..."] = examples[pattern], examples[pattern]
			}
			args = append(args, p.NewGlobal("argument", examples[pattern]))
		}
		p.Main.Body = b.Make(examples[b.Result], source.Loc{}, args...)
		for _, e := range Program(p).Externs {
			if e.Sig == nil || !strings.HasPrefix(e.Name, "pg_") {
				continue
			}
			want := make([]string, len(e.Sig.Params))
			for i, param := range e.Sig.Params {
				want[i] = pick(param.IsFloat(), `double \w+`, `(?:void \(\*\w+\)\(void \*\)|[^,d][^,]*)`)
			}
			result := pick(len(e.Sig.Results) == 0, `.*void `, pick(slices.Contains(e.Sig.Results, ssa.F64), `double `, `[^d].*`))
			if !regexp.MustCompile(`(?m)^` + result + e.Name + `\(` + pick(len(want) == 0, "void", strings.Join(want, ", ")) + `\);`).MatchString(declarations) {
				t.Errorf("%s calls %s%v, which runtime.h does not declare", b.Name, e.Name, e.Sig.Params)
			}
		}
	}
}
