//go:build !linux

package quota

// Other systems do not enforce a limit on address space.
func addressSpace() int64 { return unlimited }
