//go:build (!amd64 && !arm64) || noasm

package lanewise

// These builds have no vector routines, and no instruction set that would index them.
var (
	gotohRoutines   [][3][2]gotohRoutine
	profileRoutines []profileRoutine
	myersRoutines   [][3]myersRoutine
)
