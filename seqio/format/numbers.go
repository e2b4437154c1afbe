package format

import (
	"encoding/binary"
	"strconv"
)

// threeDigits spells the numbers below 1,000 with leading zeros, the first digit lowest.
var threeDigits = func() (table [1000]uint32) {
	for n := range uint32(len(table)) {
		table[n] = '0' + n/100 | ('0'+n/10%10)<<8 | ('0'+n%10)<<16
	}
	return table
}()

func appendInt(dst []byte, n int) []byte {
	switch {
	case n < 0 || n >= 1000:
		return strconv.AppendInt(dst, int64(n), 10)
	case n < 10:
		return append(dst, '0'+byte(n))
	case n < 100:
		return append(dst, '0'+byte(n/10), '0'+byte(n%10))
	}
	return append(dst, byte(threeDigits[n]), byte(threeDigits[n]>>8), byte(threeDigits[n]>>16))
}

// appendColumns appends each number after a tab.
func appendColumns(dst []byte, numbers ...int) []byte {
	for _, n := range numbers {
		dst = appendInt(append(dst, '\t'), n)
	}
	return dst
}

// appendFraction appends a number from 0 to 1 with six decimals, several times
// faster than strconv. Only 0 and 1 themselves are written as 0 and 1.
func appendFraction(dst []byte, fraction float64) []byte {
	const scale = 1_000_000
	// The conversion forbids a fused multiply-add, which rounds differently.
	scaled := int(float64(fraction*scale) + 0.5)
	if fraction > 0 && fraction < 1 {
		scaled = min(max(scaled, 1), scale-1)
	}
	whole, high, low := uint32(scaled)/scale, uint32(scaled)/1000%1000, uint32(scaled)%1000
	return binary.LittleEndian.AppendUint64(dst, uint64('0'+whole)|'.'<<8|uint64(threeDigits[high])<<16|uint64(threeDigits[low])<<40)
}
