package format

import "strconv"

func appendInt(dst []byte, n int) []byte {
	switch {
	case n < 0 || n >= 1000:
		return strconv.AppendInt(dst, int64(n), 10)
	case n < 10:
		return append(dst, '0'+byte(n))
	case n < 100:
		return append(dst, '0'+byte(n/10), '0'+byte(n%10))
	}
	return append(dst, '0'+byte(n/100), '0'+byte(n/10%10), '0'+byte(n%10))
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
	digit := func(unit uint32) byte { return '0' + byte(uint32(scaled)/unit%10) }
	return append(dst, digit(scale), '.', digit(100_000), digit(10_000), digit(1000), digit(100), digit(10), digit(1))
}
