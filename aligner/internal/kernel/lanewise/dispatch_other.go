//go:build !amd64 || noasm

package lanewise

// These builds have no vector routines, and no instruction set that would index them.
var (
	gotohRoutines   [][3][2]func(cells, profile *byte, offsets *uint32, rows int, top *int32, constants, last, best *byte)
	profileRoutines []func(profile, indexes, tables *byte, symbols, chunks int)
)
