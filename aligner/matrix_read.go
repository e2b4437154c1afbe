package aligner

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/bandalign/bandalign/encode"
)

// ReadMatrix reads a matrix in NCBI's format: a line of letters that names the
// columns, then a row of whole numbers for each of those letters, in any order
// and led by its letter. Rows are query letters and columns target letters.
// Case does not matter, and # starts a comment. No entry may exceed a million
// in size.
func ReadMatrix(r io.Reader) (*Matrix, error) {
	var parser matrixParser
	lines := bufio.NewScanner(r)
	number := 1
	for ; lines.Scan(); number++ {
		line := lines.Text()
		if number == 1 {
			line = strings.TrimPrefix(line, "\ufeff")
		}
		line, _, _ = strings.Cut(line, "#")
		if err := parser.addLine(strings.Fields(line)); err != nil {
			// A failed read, which cuts the line short, is the likelier cause.
			return nil, fmt.Errorf("line %d: %w", number, cmp.Or(lines.Err(), err))
		}
	}
	switch err := lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return nil, fmt.Errorf("line %d: too long for a line of a matrix", number)
	case err != nil:
		return nil, fmt.Errorf("line %d: %w", number, err)
	case parser.letters == "":
		return nil, errors.New("no matrix: the file is empty or holds only comments")
	}
	if row := slices.Index(parser.filled, false); row >= 0 {
		return nil, fmt.Errorf("line %d: the file ends without a row for %q", number-1, parser.letters[row])
	}
	return &parser.Matrix, nil
}

// matrixParser builds a Matrix from the fields of each line.
type matrixParser struct {
	Matrix
	filled []bool // by row
}

func (p *matrixParser) addLine(fields []string) error {
	switch {
	case len(fields) == 0:
		return nil
	case p.letters == "":
		return p.addHeader(fields)
	}
	return p.addRow(fields[0], fields[1:])
}

func (p *matrixParser) addHeader(names []string) error {
	for _, name := range names {
		letter, ok := matrixLetter(name)
		if !ok {
			return fmt.Errorf("a column is named by one letter, not %.20q", name)
		}
		if strings.IndexByte(p.letters, letter) >= 0 {
			return fmt.Errorf("two columns are named %q", letter)
		}
		p.letters += string(letter)
	}
	p.scores = make([]int, len(names)*len(names))
	p.filled = make([]bool, len(names))
	return nil
}

func (p *matrixParser) addRow(name string, entries []string) error {
	letter, ok := matrixLetter(name)
	row := strings.IndexByte(p.letters, letter)
	switch {
	case !ok || row < 0:
		return fmt.Errorf("a row starts with one of the letters %s, not %.20q", p.letters, name)
	case p.filled[row]:
		return fmt.Errorf("two rows are named %q", letter)
	case len(entries) != len(p.letters):
		return fmt.Errorf("row %q has %d entries for %d columns", letter, len(entries), len(p.letters))
	}
	for column, entry := range entries {
		score, err := strconv.Atoi(entry)
		if err != nil || score < -maxPenalty || score > maxPenalty {
			return fmt.Errorf("row %q, column %q: %.20q is not a whole number from %d to %d",
				letter, p.letters[column], entry, -maxPenalty, maxPenalty)
		}
		p.scores[row*len(p.letters)+column] = score
	}
	p.filled[row] = true
	return nil
}

// matrixLetter returns the upper case of a field that is one printable ASCII letter.
func matrixLetter(field string) (letter byte, ok bool) {
	return encode.Protein.Fold(field[0]), len(field) == 1 && '!' <= field[0] && field[0] <= '~'
}
