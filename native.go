package pentaglot

import (
	"cmp"
	"context"

	"pentaglot/codegen"
)

// Backend names a code generator.
type Backend string

// The code generators.
const (
	LLVM  Backend = "llvm"
	ARM64 Backend = "arm64"
)

// BuildOptions says what native code to make. The zero value is LLVM for this machine.
type BuildOptions struct {
	Backend Backend
	// Target is "x86_64-linux" (LLVM only), "aarch64-linux" or "aarch64-darwin".
	Target string
	// Link lists C files, objects and "-lNAME" libraries for Build to add.
	Link []string
}

func (o BuildOptions) codegen() codegen.Options {
	return codegen.Options{Engine: string(cmp.Or(o.Backend, LLVM)), Target: o.Target, Link: o.Link}
}

// Emit returns the program as LLVM IR or arm64 assembly. It needs no toolchain.
func (p *Program) Emit(options BuildOptions) (string, error) {
	if p == nil || p.tree == nil {
		return "", errNotLoaded
	}
	o := options.codegen()
	return codegen.Emit(p.tree, o.Engine, o)
}

// Build writes an executable, using the system's C toolchain. Unlike a Run, the
// executable can reach all that any process can.
func (p *Program) Build(ctx context.Context, executable string, options BuildOptions) error {
	if p == nil || p.tree == nil {
		return errNotLoaded
	}
	return codegen.Build(ctx, p.tree, options.codegen(), executable)
}
