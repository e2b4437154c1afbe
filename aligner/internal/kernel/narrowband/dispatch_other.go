//go:build noasm || !(amd64 || arm64)

package narrowband

var routines [MaxUnits - 1]routine
