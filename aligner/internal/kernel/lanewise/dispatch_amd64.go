//go:build !noasm

package lanewise

import "github.com/bandalign/bandalign/aligner/internal/kernel"

// gotohRoutines is indexed by the instruction set, by half the size of a cell, and by
// the number of pieces less one.
var gotohRoutines = [...][3][2]gotohRoutine{
	kernel.AVX2:   {{gotoh8x1AVX2, gotoh8x2AVX2}, {gotoh16x1AVX2, gotoh16x2AVX2}, {gotoh32x1AVX2, gotoh32x2AVX2}},
	kernel.AVX512: {{gotoh8x1AVX512, gotoh8x2AVX512}, {gotoh16x1AVX512, gotoh16x2AVX512}, {gotoh32x1AVX512, gotoh32x2AVX512}},
}

var profileRoutines = [...]profileRoutine{
	kernel.AVX2: profileAVX2, kernel.AVX512: profileAVX512,
}

// myersRoutines is indexed by the instruction set, and by the bits in a lane over 32.
var myersRoutines = [...][3]myersRoutine{
	kernel.AVX2:   {myers16AVX2, myers32AVX2, myers64AVX2},
	kernel.AVX512: {myers16AVX512, myers32AVX512, myers64AVX512},
}
