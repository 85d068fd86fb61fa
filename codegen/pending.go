package codegen

import (
	"io/fs"

	"pentaglot/codegen/internal/ssa"
	"pentaglot/codegen/internal/target"
	"pentaglot/internal/core"
)

func lowerProgram(*core.Program) *ssa.Module { panic("lower.Program is not wired in") }

func runtimeSources() fs.FS { panic("cruntime.Sources is not wired in") }

func printArm64(*ssa.Module, target.Target) string { panic("arm64.Print is not wired in") }
