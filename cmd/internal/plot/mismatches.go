package plot

import (
	"strings"

	"github.com/bandalign/bandalign/cigar"
)

const digits = "0123456789"

// The functions here number the columns that have a letter of each sequence.

// mismatchesInCS lists the mismatched columns of a cs tag, short or long.
func mismatchesInCS(cs string) []int {
	var mismatches []int
	for column := 0; cs != ""; {
		end := 1 + strings.IndexAny(cs[1:], ":=*+-~")
		if end == 0 {
			end = len(cs)
		}
		switch cs[0] {
		case ':':
			n, _ := leadingNumber(cs[1:end])
			column += n
		case '=':
			column += end - 1
		case '*':
			mismatches = append(mismatches, column)
			column++
		}
		cs = cs[end:]
	}
	return mismatches
}

// mismatchesInMD lists the mismatched columns of an MD tag.
func mismatchesInMD(md string) []int {
	var mismatches []int
	for column := 0; ; {
		var n int
		n, md = leadingNumber(md)
		column += n
		if md == "" {
			return mismatches
		}
		if md[0] != '^' {
			mismatches = append(mismatches, column)
			column, md = column+1, md[1:]
		} else if end := strings.IndexAny(md, digits); end > 0 {
			md = md[end:]
		} else {
			return mismatches
		}
	}
}

func leadingNumber(text string) (n int, rest string) {
	for ; text != "" && '0' <= text[0] && text[0] <= '9'; text = text[1:] {
		n = min(n*10+int(text[0]-'0'), 1<<40)
	}
	return n, text
}

// splitMatches rewrites the paired columns as = and X, given the mismatched ones
// in ascending order.
func splitMatches(ops cigar.Cigar, mismatches []int) cigar.Cigar {
	var split cigar.Cigar
	column := 0
	for _, op := range ops {
		if op.Kind().IsGap() {
			split = append(split, op)
			continue
		}
		end := column + op.Len()
		for ; len(mismatches) > 0 && mismatches[0] < end; mismatches = mismatches[1:] {
			split = split.Append(cigar.Equal, mismatches[0]-column).Append(cigar.Mismatch, 1)
			column = mismatches[0] + 1
		}
		split, column = split.Append(cigar.Equal, end-column), end
	}
	return split
}
