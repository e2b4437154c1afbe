// Package table writes the tables of compare: of pairs, contigs, structural variants
// and SNP distances. It reads the first and the last back as matrices.
package table

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
)

// Header is the table's first line.
const Header = "target\tquery\tidentity\ttarget_aligned\tquery_aligned\tsnps\tindels\tindel_letters" +
	"\tblocks\tinversions\ttarget_length\tquery_length\tstatus\tpass_snps\tknown\n"

// missing stands for a figure that an unrelated pair does not have, as R and
// pandas spell it.
const missing = "NA"

// Row is one compared pair.
type Row struct {
	Target, Query             string
	TargetLength, QueryLength int
	genome.Comparison
}

// Append appends the row as a line of the table.
func (r *Row) Append(dst []byte) []byte {
	dst = appendCells(dst, r.Target, r.Query)
	if len(r.Blocks) == 0 {
		return fmt.Appendf(dst, "%[1]s\t0.00\t0.00\t%[1]s\t%[1]s\t%[1]s\t0\t%[1]s\t%d\t%d\tunrelated\t%[1]s\t0.00\n",
			missing, r.TargetLength, r.QueryLength)
	}
	return fmt.Appendf(dst, "%.5f\t%.2f\t%.2f\t%d\t%d\t%d\t%d\t%d\t%d\t%d\trelated\t%d\t%.2f\n",
		r.percentIdentity(), 100*r.TargetAligned, 100*r.QueryAligned, r.SNPs, r.Indels, r.IndelLetters,
		len(r.Blocks), r.Inversions, r.TargetLength, r.QueryLength, r.TrustedSNPs, 100*r.Known)
}

// percentIdentity is rounded as the table prints it, so that a matrix is the
// same whether it comes from rows or from their text. It is 0 when unrelated.
func (r *Row) percentIdentity() float64 { return math.Round(r.Identity*1e7) / 1e5 }

// columns holds where the columns that a matrix needs are.
type columns struct{ target, query, identity int }

func findColumns(fields []string) (columns, bool) {
	index := func(name string) int {
		return slices.IndexFunc(fields, func(field string) bool { return strings.EqualFold(field, name) })
	}
	c := columns{index("target"), index("query"), index("identity")}
	return c, min(c.target, c.query, c.identity, index("target_aligned")) >= 0
}

// split returns a line's cells as they were before a spreadsheet or R saved them. A
// byte-order mark comes in the middle of concatenated tables. Empty cells at the end are left out.
func split(line string) []string {
	fields := strings.Split(strings.TrimRight(line, " \t\r"), "\t")
	for i, field := range fields {
		fields[i] = format.ParseCell(strings.Trim(seqio.ToUTF8(field), " \ufeff"))
	}
	return fields
}

// IsHeader reports whether a line starts a table.
func IsHeader(line string) bool {
	_, ok := findColumns(split(line))
	return ok
}

// Read adds the rows of a table to the matrix. The header may come again, as it
// does when the tables of shards are concatenated.
func (m *Matrix) Read(r io.Reader) error {
	var header []string
	var at columns
	lines := bufio.NewScanner(r)
	number := 1
	for ; lines.Scan() && lines.Err() == nil; number++ {
		fields := split(lines.Text())
		if c, ok := findColumns(fields); ok {
			header, at = fields, c
			continue
		}
		switch {
		case strings.TrimSpace(lines.Text()) == "":
			continue
		case header == nil:
			return fmt.Errorf("line %d: not the header of a table from compare, with tabs between its columns", number)
		case len(fields) > len(header), strings.Count(lines.Text(), "\t")+1 < len(header), len(fields) <= max(at.target, at.query, at.identity):
			return fmt.Errorf("line %d: %d columns, but the header has %d", number, len(fields), len(header))
		}
		identity := 0.0
		if text := fields[at.identity]; text != missing && text != "" {
			var err error
			if identity, err = strconv.ParseFloat(text, 64); err != nil || !(0 <= identity && identity <= 100) {
				return fmt.Errorf("line %d: the identity %q is not a percentage", number, text)
			}
		}
		m.set(fields[at.target], fields[at.query], identity)
	}
	if err := lines.Err(); err != nil {
		return fmt.Errorf("line %d: %w", number, err)
	}
	if len(m.names) == 0 {
		return errors.New("the table has no rows")
	}
	return nil
}
