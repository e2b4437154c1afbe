package cigar

// Stats counts what an alignment holds. Clipped letters count nowhere.
type Stats struct {
	// Matches counts the letters under = and M, and Mismatches those under X.
	Matches, Mismatches int
	// Inserted and Deleted count the letters in gaps.
	Inserted, Deleted int
	// Gaps counts the runs of insertions and of deletions.
	Gaps int
}

// opens is 1 at previous<<4|kind if that starts a gap. One longer than MaxOpLen is several operations.
// A table stands in for a branch, which the kinds would take at random.
var opens = func() (table [256]uint8) {
	for i := range table {
		if kind := Kind(i & 15); kind.IsGap() && kind != Kind(i>>4) {
			table[i] = 1
		}
	}
	return table
}()

// Stats sums up c.
func (c Cigar) Stats() Stats {
	var letters [16]int
	gaps, kinds := 0, Match
	for _, op := range c {
		letters[op.Kind()] += op.Len()
		kinds = kinds<<4 | op.Kind()
		gaps += int(opens[kinds])
	}
	return Stats{
		Matches: letters[Equal] + letters[Match], Mismatches: letters[Mismatch],
		Inserted: letters[Insertion], Deleted: letters[Deletion], Gaps: gaps,
	}
}

// Edits returns the number of mismatched, inserted and deleted letters.
func (s Stats) Edits() int { return s.Mismatches + s.Inserted + s.Deleted }

// Columns returns the length of the alignment, gaps included.
func (s Stats) Columns() int { return s.Matches + s.Edits() }

// Identity returns the fraction of columns that match, as BLAST counts it. It
// is 1 when there are no columns.
func (s Stats) Identity() float64 { return s.matchesIn(s.Columns()) }

// GapCompressedIdentity is Identity with each gap counted as one column.
func (s Stats) GapCompressedIdentity() float64 { return s.matchesIn(s.Matches + s.Mismatches + s.Gaps) }

func (s Stats) matchesIn(columns int) float64 {
	if columns == 0 {
		return 1
	}
	return float64(s.Matches) / float64(columns)
}
