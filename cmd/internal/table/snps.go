package table

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"strconv"
	"strings"

	"github.com/bandalign/bandalign/seqio/format"
)

// snpsCorner is the first cell of a matrix of SNP distances.
const snpsCorner = "snps"

// WriteSNPs writes a square matrix, row by row, with the names along the top and down the side.
func WriteSNPs(w io.Writer, names []string, rows iter.Seq2[int, []int]) error {
	line := appendCells(appendCells(nil, snpsCorner), names...)
	line[len(line)-1] = '\n'
	for row, distances := range rows {
		line = format.AppendCell(line, names[row])
		for _, distance := range distances {
			line = strconv.AppendInt(append(line, '\t'), int64(distance), 10)
		}
		line = append(line, '\n')
		if _, err := w.Write(line); err != nil {
			return err
		}
		line = line[:0]
	}
	return nil
}

// IsSNPsHeader reports whether a line, or its start, is the first of a matrix of SNP distances
// from compare or from snp-dists.
func IsSNPsHeader(line string) bool {
	cells := split(line)
	return len(cells) > 1 && (strings.EqualFold(cells[0], snpsCorner) || strings.HasPrefix(cells[0], "snp-dists"))
}

// ReadSNPs returns a matrix of SNP distances.
func ReadSNPs(r io.Reader) (*Matrix, error) {
	const longestLine = 64 << 20
	m := &Matrix{snps: true}
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, longestLine)
	number := 1
	for ; lines.Scan(); number++ {
		cells := split(lines.Text())
		var err error
		switch {
		case strings.TrimSpace(lines.Text()) == "":
		case m.names == nil:
			m.names = cells[1:]
		default:
			err = m.addSNPs(cells)
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
	}
	if err := lines.Err(); err != nil {
		return nil, fmt.Errorf("line %d: %w", number, err)
	}
	if len(m.below) < max(len(m.names), 1) {
		return nil, fmt.Errorf("line %d: the matrix ends after %d rows of %d", number, len(m.below), len(m.names))
	}
	return m, nil
}

func (m *Matrix) addSNPs(cells []string) error {
	row := len(m.below)
	switch {
	case row == len(m.names):
		return errors.New("the matrix has more rows than columns")
	case len(cells) != 1+len(m.names):
		return fmt.Errorf("%d columns, but the header has %d", len(cells), 1+len(m.names))
	case cells[0] != m.names[row]:
		return fmt.Errorf("the row of %q stands where the header has %q", cells[0], m.names[row])
	}
	below := make([]float32, row)
	for column, cell := range cells[1:] {
		// pandas and spreadsheets may write a count as 12.0.
		count, err := strconv.ParseFloat(cell, 64)
		if err != nil || count < 0 || count >= 1<<63 || count != math.Trunc(count) {
			return fmt.Errorf("%.40q is not a number of SNPs", cell)
		}
		if column < row {
			below[column] = float32(count)
		}
	}
	m.below = append(m.below, below)
	return nil
}
