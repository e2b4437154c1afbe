//go:build !noasm

package narrowband

var routines = [MaxUnits - 1]routine{sweep2NEON, sweep3NEON, sweep4NEON, sweep5NEON, sweep6NEON}
