package samtag

import (
	"bytes"
	"encoding/binary"
	"math"
	"strconv"
)

// AppendText appends the first of some tags in BAM's form in SAM's, and returns the others. It reports
// whether that tag is whole and valid.
func AppendText(dst, tags []byte) (_, rest []byte, ok bool) {
	if len(tags) < 4 || !isName(tags[0], tags[1]) {
		return dst, nil, false
	}
	dst = append(dst, tags[0], tags[1], ':')
	switch kind, value := tags[2], tags[3:]; kind {
	case 'A':
		return append(dst, kind, ':', value[0]), value[1:], ' ' < value[0] && value[0] <= '~'
	case 'Z', 'H':
		value, rest, ok = bytes.Cut(value, []byte{0})
		if kind == 'H' {
			ok = ok && isHex(string(value))
		}
		return append(append(dst, kind, ':'), value...), rest, ok && !bytes.ContainsFunc(value, isControl)
	case 'B':
		return appendArrayText(append(dst, "B:"...), value)
	default:
		size, written := sizeOf(kind), byte('i')
		if size == 0 || len(value) < size {
			return dst, nil, false
		} else if kind == 'f' {
			written = kind
		}
		return appendNumberText(append(dst, written, ':'), kind, value), value[size:], true
	}
}

// sizeOf returns the bytes of a type of number, or 0 for any other type.
func sizeOf(kind byte) int {
	switch kind {
	case 'c', 'C':
		return 1
	case 's', 'S':
		return 2
	case 'i', 'I', 'f':
		return 4
	}
	return 0
}

func appendArrayText(dst, array []byte) (_, rest []byte, ok bool) {
	const head = 5
	if len(array) < head {
		return dst, nil, false
	}
	kind, size, numbers := array[0], sizeOf(array[0]), array[head:]
	end := size * int(binary.LittleEndian.Uint32(array[1:]))
	if size == 0 || end > len(numbers) {
		return dst, nil, false
	}
	dst = append(dst, kind)
	for at := 0; at < end; at += size {
		dst = appendNumberText(append(dst, ','), kind, numbers[at:])
	}
	return dst, numbers[end:], true
}

func appendNumberText(dst []byte, kind byte, number []byte) []byte {
	var value int64
	switch kind {
	case 'c':
		value = int64(int8(number[0]))
	case 'C':
		value = int64(number[0])
	case 's':
		value = int64(int16(binary.LittleEndian.Uint16(number)))
	case 'S':
		value = int64(binary.LittleEndian.Uint16(number))
	case 'i':
		value = int64(int32(binary.LittleEndian.Uint32(number)))
	case 'I':
		value = int64(binary.LittleEndian.Uint32(number))
	default:
		return appendFloat(dst, float64(math.Float32frombits(binary.LittleEndian.Uint32(number))))
	}
	return strconv.AppendInt(dst, value, 10)
}

// appendFloat spells what is not finite as samtools does.
func appendFloat(dst []byte, value float64) []byte {
	switch {
	case math.IsNaN(value):
		return append(dst, "nan"...)
	case math.IsInf(value, 1):
		return append(dst, "inf"...)
	case math.IsInf(value, -1):
		return append(dst, "-inf"...)
	}
	return strconv.AppendFloat(dst, value, 'g', -1, 32)
}
