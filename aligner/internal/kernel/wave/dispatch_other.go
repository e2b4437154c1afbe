//go:build noasm || !amd64

package wave

func takeVector(*Step, int, int) { panic("wave: this build has no vector code") }
