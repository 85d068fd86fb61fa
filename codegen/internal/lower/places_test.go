package lower

import (
	"fmt"
	"strings"
	"testing"

	"pentaglot/ast"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
)

func TestExcerptsOfOneLongLineShareTheirText(t *testing.T) {
	var text strings.Builder
	file := &source.File{Name: "long"}
	p := emptyProgram(source.Loc{File: file})
	var body []core.Expr
	for i := range 2000 {
		at := source.Loc{File: file, Span: ast.Span{Start: text.Len(), End: text.Len() + 1}}
		fmt.Fprintf(&text, "é%d\t/ x;", i)
		body = append(body, core.Apply(core.Div, core.Int(1), p.NewGlobal("x", core.I64), at))
	}
	file.Text, p.Main.Body = text.String(), core.Do(body...)
	if size := dataSize(p, "chars"); size < len(file.Text) || size > 2*len(file.Text) {
		t.Errorf("the excerpts of %d bytes take %d", len(file.Text), size)
	}
}
