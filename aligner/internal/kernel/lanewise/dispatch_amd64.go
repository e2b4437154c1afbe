//go:build !noasm

package lanewise

import "github.com/bandalign/bandalign/aligner/internal/kernel"

// gotohRoutines is indexed by the instruction set, by half the size of a cell, and by
// the number of pieces less one.
var gotohRoutines = [...][3][2]func(cells, profile *byte, offsets *uint32, rows int, top *int32, constants, last, best *byte){
	kernel.AVX2:   {{gotoh8x1AVX2, gotoh8x2AVX2}, {gotoh16x1AVX2, gotoh16x2AVX2}, {gotoh32x1AVX2, gotoh32x2AVX2}},
	kernel.AVX512: {{gotoh8x1AVX512, gotoh8x2AVX512}, {gotoh16x1AVX512, gotoh16x2AVX512}, {gotoh32x1AVX512, gotoh32x2AVX512}},
}

var profileRoutines = [...]func(profile, indexes, tables *byte, symbols, chunks int){
	kernel.AVX2: profileAVX2, kernel.AVX512: profileAVX512,
}
