package table

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// Unrelated is the distance between genomes that have no blocks.
const Unrelated = 1

// unknown marks a pair that has no row.
const unknown = -1

// Matrix holds the distances between named genomes: one minus the identity or, from
// ReadSNPs, numbers of SNPs. The zero value is empty and ready for use.
type Matrix struct {
	snps    bool
	names   []string
	indexes map[string]int
	// below[i][j] is for j < i. Rows grow on need, so that comparisons with one
	// reference take linear space.
	below [][]float32
}

// Add records the distance of a row.
func (m *Matrix) Add(r *Row) { m.set(r.Target, r.Query, r.percentIdentity()) }

func (m *Matrix) set(target, query string, percentIdentity float64) {
	t, q := m.index(target), m.index(query)
	if t == q {
		return
	}
	i, j := max(t, q), min(t, q)
	for len(m.below[i]) <= j {
		m.below[i] = append(m.below[i], unknown)
	}
	m.below[i][j] = float32(1 - percentIdentity/100)
}

func (m *Matrix) index(name string) int {
	i, ok := m.indexes[name]
	if !ok {
		if m.indexes == nil {
			m.indexes = map[string]int{}
		}
		i, name = len(m.names), strings.Clone(name)
		m.indexes[name] = i
		m.names, m.below = append(m.names, name), append(m.below, nil)
	}
	return i
}

// Names returns the genomes in order of first sight.
func (m *Matrix) Names() []string { return m.names }

// CountsSNPs reports whether the distances are numbers of SNPs.
func (m *Matrix) CountsSNPs() bool { return m.snps }

// UnrelatedPairs counts the pairs whose distance is Unrelated.
func (m *Matrix) UnrelatedPairs() (n int) {
	for _, row := range m.below {
		for _, distance := range row {
			if distance == Unrelated && !m.snps {
				n++
			}
		}
	}
	return n
}

// Distance returns the distance between two genomes, and whether it is known.
func (m *Matrix) Distance(i, j int) (float64, bool) {
	if i == j {
		return 0, true
	}
	row, j := m.below[max(i, j)], min(i, j)
	if j >= len(row) || row[j] == unknown {
		return 0, false
	}
	return float64(row[j]), true
}

// WritePHYLIP writes the square matrix in relaxed PHYLIP form. It fails, having
// written nothing, when a pair is missing.
func (m *Matrix) WritePHYLIP(w io.Writer) error {
	for i := range m.names {
		for j := range i {
			if _, ok := m.Distance(i, j); !ok {
				return fmt.Errorf("a distance matrix needs every pair, but %s and %s have no row", m.names[j], m.names[i])
			}
		}
	}
	out := bufio.NewWriter(w)
	line := fmt.Appendf(nil, "%5d\n", len(m.names))
	for i, name := range m.names {
		line = fmt.Appendf(line, "%-10s", strings.Join(strings.Fields(name), "_"))
		for j := range m.names {
			distance, _ := m.Distance(i, j)
			line = strconv.AppendFloat(append(line, ' '), distance, 'f', 7, 64)
		}
		if _, err := out.Write(append(line, '\n')); err != nil {
			return err
		}
		line = line[:0]
	}
	if _, err := out.Write(line); err != nil {
		return err
	}
	return out.Flush()
}
