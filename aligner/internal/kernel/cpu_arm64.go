//go:build !noasm

package kernel

// Supported lists the instruction sets that this machine and build can run.
func Supported() []ISA { return []ISA{Go, NEON} }
