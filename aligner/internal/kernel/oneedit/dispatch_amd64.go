//go:build !noasm

package oneedit

func matchVector(wantLow, wantHigh, letters uint32, low, high *byte, found *uint64, words int) {
	matchAVX2(wantLow, wantHigh, letters, low, high, found, words)
}
