package table

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/seqio"
)

// BEDLine is a line of BED, and where it sorts.
type BEDLine struct {
	genome.Region
	Text string
}

// StructuralBED returns the structural variants as BED6, with a line for each breakend of a join. After those
// columns come the length, FILTER, the query's genome, contig, start and end, and a join's other side.
// With twelve columns, tools would take it for BED12.
func (r *Row) StructuralBED(target, query *genome.Genome) (lines []BEDLine) {
	for _, v := range r.Structural {
		add := func(on genome.Region, mate string) {
			lines = append(lines, BEDLine{on, fmt.Sprintf("%s\t%d\t%d\t%s\t0\t%c\t%d\t%s\t%s\t%s\t%d\t%d\t%s\n", target.Contigs()[on.Contig].Name, on.Start, on.End, v.Kind,
				strandOf(&v), v.Length, v.Doubt, r.Query, query.Contigs()[v.Query.Contig].Name, v.Query.Start, v.Query.End, mate)})
		}
		if v.Kind != genome.Join {
			add(v.Target, ".")
			continue
		}
		for i, own := range v.Breakends {
			mate := v.Breakends[1-i]
			add(genome.Region{Contig: own.Contig, Start: own.Position, End: own.Position + 1}, fmt.Sprintf("%s:%d", target.Contigs()[mate.Contig].Name, mate.Position))
		}
	}
	return lines
}

// WriteBED sorts and writes lines.
func WriteBED(w io.Writer, lines []BEDLine) error {
	slices.SortStableFunc(lines, func(a, b BEDLine) int { return cmp.Or(a.Contig-b.Contig, a.Start-b.Start, a.End-b.End) })
	for _, line := range lines {
		if _, err := io.WriteString(w, line.Text); err != nil {
			return err
		}
	}
	return nil
}

// ReadBED returns the regions of a BED file on a genome. Columns are parted by tabs or spaces.
func ReadBED(r io.Reader, g *genome.Genome) (regions []genome.Region, err error) {
	numbers := map[string][]int{}
	for i, contig := range g.Contigs() {
		numbers[contig.Name] = append(numbers[contig.Name], i)
	}
	lines, number := bufio.NewScanner(r), 1
	lines.Buffer(nil, 64<<20)
	for ; lines.Scan(); number++ {
		words := strings.Fields(strings.TrimPrefix(seqio.ToUTF8(lines.Text()), "\ufeff"))
		if len(words) == 0 || len(numbers[words[0]]) == 0 && (words[0][0] == '#' || words[0] == "track" || words[0] == "browser") {
			continue
		}
		region, err := parseRegion(words, numbers[words[0]], g)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
		regions = append(regions, region)
	}
	if err := lines.Err(); err != nil {
		return nil, fmt.Errorf("line %d: %w", number, err)
	}
	return regions, nil
}

// parseRegion reads a line's words, given the contigs that have the first for a name.
func parseRegion(words []string, contigs []int, g *genome.Genome) (r genome.Region, err error) {
	if len(words) < 3 {
		return r, errors.New("BED needs a contig, a start and an end")
	}
	start, startErr := strconv.Atoi(words[1])
	end, endErr := strconv.Atoi(words[2])
	switch {
	case startErr != nil || endErr != nil || start < 0 || end < start:
		return r, fmt.Errorf("%.30q and %.30q are not a start, counted from 0, and an end", words[1], words[2])
	case len(contigs) != 1:
		return r, fmt.Errorf("the target has %d contigs named %.60q", len(contigs), words[0])
	case end > len(g.Contigs()[contigs[0]].Letters):
		return r, fmt.Errorf("%d is beyond the %d letters of %s: is this for another reference?", end, len(g.Contigs()[contigs[0]].Letters), words[0])
	}
	return genome.Region{Contig: contigs[0], Start: start, End: end}, nil
}
