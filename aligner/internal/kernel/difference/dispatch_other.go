//go:build noasm || !(amd64 || arm64)

package difference

var assembly [2]routines
