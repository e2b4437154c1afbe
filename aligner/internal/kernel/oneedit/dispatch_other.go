//go:build !amd64 || noasm

package oneedit

func matchVector(_, _, _ uint32, _, _ *byte, _ *uint64, _ int) {
	panic("oneedit: instruction set missing from this build")
}
