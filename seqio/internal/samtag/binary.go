// Package samtag converts the optional fields of a record between the text of SAM and the bytes of BAM.
package samtag

import (
	"encoding/binary"
	"math"
	"strconv"
	"strings"
)

// AppendBinary appends a tag given in SAM's form in BAM's, and reports whether
// it is valid.
func AppendBinary(dst []byte, tag string) ([]byte, bool) {
	if len(tag) < 5 || tag[2] != ':' || tag[4] != ':' || !isName(tag[0], tag[1]) {
		return dst, false
	}
	kind, value := tag[3], tag[5:]
	dst = append(dst, tag[:2]...)
	switch kind {
	case 'A':
		return append(append(dst, kind), value...), len(value) == 1 && value[0] > ' ' && value[0] <= '~'
	case 'Z':
		return append(append(append(dst, kind), value...), 0), !strings.ContainsFunc(value, isControl)
	case 'H':
		return append(append(append(dst, kind), value...), 0), isHex(value)
	case 'i':
		if signed, ok := appendNumber(append(dst, 'i'), 'i', value); ok {
			return signed, true
		}
		return appendNumber(append(dst, 'I'), 'I', value)
	case 'f':
		return appendNumber(append(dst, kind), kind, value)
	case 'B':
		return appendArray(append(dst, kind), value)
	}
	return dst, false
}

func isHex(text string) bool { return len(text)%2 == 0 && strings.Trim(text, "0123456789ABCDEF") == "" }

func isControl(c rune) bool { return c < ' ' || c == 0x7f }

func isName(first, second byte) bool {
	return isLetter(first) && (isLetter(second) || '0' <= second && second <= '9')
}

func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }

func appendArray(dst []byte, value string) (_ []byte, ok bool) {
	kind, numbers, filled := strings.Cut(value, ",")
	if len(kind) != 1 || sizeOf(kind[0]) == 0 {
		return dst, false
	}
	dst = binary.LittleEndian.AppendUint32(append(dst, kind[0]), uint32(strings.Count(value, ",")))
	if !filled {
		return dst, true
	}
	for number := range strings.SplitSeq(numbers, ",") {
		if dst, ok = appendNumber(dst, kind[0], number); !ok {
			return dst, false
		}
	}
	return dst, true
}

// appendNumber appends a number as one of BAM's types: f, or the signed c, s and
// i of one, two and four bytes, or the unsigned C, S and I.
func appendNumber(dst []byte, kind byte, text string) ([]byte, bool) {
	if kind == 'f' {
		value, err := strconv.ParseFloat(text, 32)
		decimal := strings.Trim(text, "0123456789+-.eE") == "" || text == "nan" || strings.TrimPrefix(text, "-") == "inf"
		return binary.LittleEndian.AppendUint32(dst, math.Float32bits(float32(value))), err == nil && decimal
	}
	size := sizeOf(kind)
	value, err := strconv.ParseInt(text, 10, 64)
	low, count := int64(0), int64(1)<<(8*size)
	if kind >= 'a' {
		low = -count / 2
	}
	return binary.LittleEndian.AppendUint32(dst, uint32(value))[:len(dst)+size], err == nil && low <= value && value < low+count
}
