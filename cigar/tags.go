package cigar

import "strconv"

// AppendMD appends the value of SAM's MD tag. It needs a c with = and X, and
// the part of the target that c spans.
func (c Cigar) AppendMD(dst, target []byte) []byte {
	run, t, previous := 0, 0, Match
	for _, op := range c {
		switch op.Kind() {
		case Equal, Match:
			run += op.Len()
		case Mismatch:
			for _, letter := range target[t:][:op.Len()] {
				dst = append(strconv.AppendInt(dst, int64(run), 10), upper(letter))
				run = 0
			}
		case Deletion:
			if previous != Deletion {
				dst = append(strconv.AppendInt(dst, int64(run), 10), '^')
			}
			for _, letter := range target[t:][:op.Len()] {
				dst = append(dst, upper(letter))
			}
			run = 0
		case Insertion, SoftClip:
		}
		t, _ = op.advance(t, 0)
		previous = op.Kind()
	}
	return strconv.AppendInt(dst, int64(run), 10)
}

// AppendCS appends the short form of minimap2's cs tag. It needs a c with = and
// X, and the parts of the target and the query that c spans.
func (c Cigar) AppendCS(dst, target, query []byte) []byte {
	t, q := 0, 0
	for _, op := range c {
		switch op.Kind() {
		case Equal, Match:
			dst = strconv.AppendInt(append(dst, ':'), int64(op.Len()), 10)
		case Mismatch:
			for i := range op.Len() {
				dst = append(dst, '*', lower(target[t+i]), lower(query[q+i]))
			}
		case Insertion:
			dst = appendLower(append(dst, '+'), query[q:][:op.Len()])
		case Deletion:
			dst = appendLower(append(dst, '-'), target[t:][:op.Len()])
		case SoftClip:
		}
		t, q = op.advance(t, q)
	}
	return dst
}

func appendLower(dst, letters []byte) []byte {
	for _, letter := range letters {
		dst = append(dst, lower(letter))
	}
	return dst
}

// lower and upper write N for anything but an ASCII letter, which would be
// taken for the tag's own digits and signs.
func lower(letter byte) byte {
	if letter |= 'a' - 'A'; letter < 'a' || letter > 'z' {
		return 'n'
	}
	return letter
}

func upper(letter byte) byte { return lower(letter) - ('a' - 'A') }
