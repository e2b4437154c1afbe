package plot

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/seqio"
)

// Alignments is what a dot plot needs of a PAF or SAM file.
type Alignments struct {
	targets, queries contigs
	records          []record
}

type contig struct {
	name   string
	length int
}

// contigs numbers sequences in order of first sight.
type contigs struct {
	list    []contig
	indexes map[string]int
}

// index finds or adds a sequence. Of two lengths for a name it keeps the greater.
func (c *contigs) index(name string, length int) int {
	i, ok := c.indexes[name]
	if !ok {
		i, name = len(c.list), strings.Clone(name)
		c.indexes[name] = i
		c.list = append(c.list, contig{name: name})
	}
	c.list[i].length = max(c.list[i].length, length)
	return i
}

// record is one alignment. Query positions count along the query as given.
type record struct {
	target, targetStart, targetEnd int
	query, queryStart, queryEnd    int
	reverse                        bool
	// ops has no clips, and is empty when the file gives none.
	ops cigar.Cigar
	// mismatchRate is that of the letters under M or, without ops, of all.
	mismatchRate float64
}

// ReadAlignments reads PAF, or SAM with its header, and skips the records that
// are unaligned or secondary.
func ReadAlignments(r io.Reader) (*Alignments, error) {
	a := &Alignments{targets: contigs{indexes: map[string]int{}}, queries: contigs{indexes: map[string]int{}}}
	lines := bufio.NewReader(r)
	for number := 1; ; number++ {
		line, readErr := lines.ReadString('\n')
		if readErr != nil && !errors.Is(readErr, io.EOF) {
			return nil, readErr
		}
		if err := a.addLine(strings.TrimSpace(seqio.ToUTF8(line))); err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
		if !strings.HasSuffix(line, "\n") {
			return a, nil
		}
	}
}

// The numbers of columns before the tags.
const pafColumns, samColumns = 12, 11

func (a *Alignments) addLine(line string) error {
	f := strings.Split(line, "\t")
	switch {
	case strings.HasPrefix(line, "BAM\x01"):
		return errors.New("this is BAM: pipe it through 'samtools view -h' and give - as the file")
	case len(f) >= pafColumns && (f[4] == "+" || f[4] == "-" || f[4] == "*"):
		return a.addPAF(f)
	case f[0] == "@SQ":
		length, err := numbers(tag(f, "LN:"))
		if err == nil {
			a.targets.index(tag(f, "SN:"), length[0])
		}
		return err
	case line == "" || line[0] == '@' && len(f[0]) == len("@HD"):
		return nil
	case len(f) >= samColumns && strings.Trim(f[1], digits) == "":
		return a.addSAM(f)
	}
	return errors.New("not PAF, SAM or a table from compare")
}

func (a *Alignments) addPAF(f []string) error {
	tags := f[pafColumns:]
	if f[4] == "*" || tag(tags, "tp:A:") == "S" {
		return nil
	}
	n, err := numbers(f[1], f[2], f[3], f[6], f[7], f[8], f[9], f[10])
	if err != nil {
		return err
	}
	r := record{
		query: a.queries.index(f[0], n[0]), queryStart: n[1], queryEnd: n[2], reverse: f[4] == "-",
		target: a.targets.index(f[5], n[3]), targetStart: n[4], targetEnd: n[5],
	}
	if text := tag(tags, "cg:Z:"); text != "" {
		if r.ops, err = cigar.Parse(text); err != nil {
			return err
		}
	}
	return a.add(r, tags, n[7]-n[6], n[7])
}

func (a *Alignments) addSAM(f []string) error {
	const unmapped, reversed, secondary = 4, 16, 256
	n, err := numbers(f[1], f[3])
	if err != nil || n[0]&(unmapped|secondary) != 0 || f[5] == "*" {
		return err
	}
	target, ok := a.targets.indexes[f[2]]
	if !ok {
		return fmt.Errorf("the target %q has no @SQ line; 'samtools view -h' keeps the header", f[2])
	}
	// Both kinds of clip are letters of the query that are left out.
	ops, err := cigar.Parse(strings.ReplaceAll(f[5], "H", "S"))
	if err != nil {
		return err
	}
	targetSpan, queryLength := ops.Lengths()
	var before, after int
	for ; len(ops) > 0 && ops[0].Kind() == cigar.SoftClip; ops = ops[1:] {
		before += ops[0].Len()
	}
	for ; len(ops) > 0 && ops[len(ops)-1].Kind() == cigar.SoftClip; ops = ops[:len(ops)-1] {
		after += ops[len(ops)-1].Len()
	}
	r := record{
		target: target, targetStart: n[1] - 1, targetEnd: n[1] - 1 + targetSpan,
		query: a.queries.index(f[0], queryLength), reverse: n[0]&reversed != 0, ops: ops,
	}
	if r.reverse {
		before, after = after, before
	}
	r.queryStart, r.queryEnd = before, queryLength-after
	edits, _ := strconv.Atoi(tag(f[samColumns:], "NM:i:"))
	return a.add(r, f[samColumns:], edits, 0)
}

// add checks a record and places its mismatches as well as its tags allow.
// columns is used only when there is no CIGAR.
func (a *Alignments) add(r record, tags []string, edits, columns int) error {
	if !slices.IsSorted([]int{0, r.targetStart, r.targetEnd, a.targets.list[r.target].length}) ||
		!slices.IsSorted([]int{0, r.queryStart, r.queryEnd, a.queries.list[r.query].length}) {
		return errors.New("the alignment does not lie within its sequences")
	}
	if len(r.ops) > 0 {
		if t, q := r.ops.Lengths(); t != r.targetEnd-r.targetStart || q != r.queryEnd-r.queryStart {
			return errors.New("the CIGAR does not fit the coordinates")
		}
		stats := r.ops.Stats()
		edits, columns = edits-stats.Edits(), stats.Matches
		if cs := tag(tags, "cs:Z:"); cs != "" {
			r.ops = splitMatches(r.ops, mismatchesInCS(cs))
		} else if md := tag(tags, "MD:Z:"); md != "" {
			r.ops = splitMatches(r.ops, mismatchesInMD(md))
		}
	}
	r.mismatchRate = float64(max(edits, 0)) / float64(max(columns, 1))
	a.records = append(a.records, r)
	return nil
}

// tag returns the rest of the first field that has a prefix, or "".
func tag(fields []string, prefix string) string {
	for _, field := range fields {
		if value, ok := strings.CutPrefix(field, prefix); ok {
			return value
		}
	}
	return ""
}

func numbers(fields ...string) ([]int, error) {
	values := make([]int, len(fields))
	for i, field := range fields {
		value, err := strconv.ParseUint(field, 10, 40)
		if err != nil {
			return nil, fmt.Errorf("%.30q is not a length, position or count", field)
		}
		values[i] = int(value)
	}
	return values, nil
}
