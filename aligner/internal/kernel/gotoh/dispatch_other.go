//go:build noasm || !(amd64 || arm64)

package gotoh

var assembly routines
