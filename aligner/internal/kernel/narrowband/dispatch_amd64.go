//go:build !noasm

package narrowband

var routines = [MaxUnits - 1]routine{sweep2AVX2, sweep3AVX2, sweep4AVX2, sweep5AVX2, sweep6AVX2}
