//go:build !noasm

package lanewise

import "github.com/bandalign/bandalign/aligner/internal/kernel"

var (
	gotohRoutines = [...][3][2]gotohRoutine{
		kernel.NEON: {{gotoh8x1NEON, gotoh8x2NEON}, {gotoh16x1NEON, gotoh16x2NEON}, {gotoh32x1NEON, gotoh32x2NEON}},
	}
	profileRoutines = [...]profileRoutine{kernel.NEON: profileNEON}
	myersRoutines   = [...][3]myersRoutine{kernel.NEON: {myers16NEON, myers32NEON, myers64NEON}}
)

//go:noescape
func profileNEON(profile, indexes, tables *byte, symbols, chunks int)

//go:noescape
func gotoh8x1NEON(cells, profile *byte, offsets *uint32, rows int, top *int32, constants, last, best *byte)

//go:noescape
func gotoh8x2NEON(cells, profile *byte, offsets *uint32, rows int, top *int32, constants, last, best *byte)

//go:noescape
func gotoh16x1NEON(cells, profile *byte, offsets *uint32, rows int, top *int32, constants, last, best *byte)

//go:noescape
func gotoh16x2NEON(cells, profile *byte, offsets *uint32, rows int, top *int32, constants, last, best *byte)

//go:noescape
func gotoh32x1NEON(cells, profile *byte, offsets *uint32, rows int, top *int32, constants, last, best *byte)

//go:noescape
func gotoh32x2NEON(cells, profile *byte, offsets *uint32, rows int, top *int32, constants, last, best *byte)

//go:noescape
func myers16NEON(tables, texts [Streams]*byte, offsets *[256]uint32, steps int, signs uint64, hits *byte) (written int)

//go:noescape
func myers32NEON(tables, texts [Streams]*byte, offsets *[256]uint32, steps int, signs uint64, hits *byte) (written int)

//go:noescape
func myers64NEON(tables, texts [Streams]*byte, offsets *[256]uint32, steps int, signs uint64, hits *byte) (written int)
