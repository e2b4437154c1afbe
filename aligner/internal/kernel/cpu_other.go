//go:build (!amd64 && !arm64) || noasm

package kernel

// Supported lists the instruction sets that this machine and build can run.
func Supported() []ISA { return []ISA{Go} }
