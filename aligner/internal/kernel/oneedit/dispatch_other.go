//go:build !amd64 || noasm

package oneedit

func runVector(_ uint32, _ *Search, _ int, _, _ *byte, _ *uint32) {
	panic("oneedit: instruction set missing from this build")
}
