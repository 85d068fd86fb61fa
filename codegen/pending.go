package codegen

import (
	"io/fs"

	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/core"
)

func lowerProgram(*core.Program) *ssa.Module { panic("lower.Program is not wired in") }

func runtimeSources() fs.FS { panic("cruntime.Sources is not wired in") }
