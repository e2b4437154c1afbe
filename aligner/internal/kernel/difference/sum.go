package difference

import (
	"encoding/binary"
	"unsafe"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

// Sum adds up differences.
func Sum[T Lane](isa kernel.ISA, values []T) (sum int) {
	if whole := len(values) &^ 31; Size[T]() == 1 && isa >= kernel.AVX2 && whole > 0 {
		sum, values = sumAVX2(address(&values[0]), whole)-128*whole, values[whole:]
	}
	if Size[T]() == 1 && len(values) >= 8 {
		sum += sumWords(unsafe.Slice(address(unsafe.SliceData(values)), len(values)&^7))
		values = values[len(values)&^7:]
	}
	for _, value := range values {
		sum += int(value)
	}
	return sum
}

// sumWords adds up signed bytes eight at a time, in four fields of 16 bits.
func sumWords(values []byte) int {
	const signs, evens, fields, batch = 0x8080808080808080, 0x00FF00FF00FF00FF, 0x0001000100010001, 256
	sum := -128 * len(values)
	for ; len(values) > 0; values = values[min(len(values), batch):] {
		var sums uint64
		for part := values[:min(len(values), batch)]; len(part) >= 8; part = part[8:] {
			word := binary.LittleEndian.Uint64(part) ^ signs
			sums += word&evens + word>>8&evens
		}
		sum += int(sums * fields >> 48)
	}
	return sum
}
