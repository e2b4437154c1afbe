//go:build !amd64 || noasm

package ascii

const hasAVX2 = false
