//go:build !noasm

package oneedit

func runVector(letters uint32, searches *Search, count int, low, high *byte, hits *uint32) {
	runAVX2(letters, &searches.From, count, low, high, hits)
}
