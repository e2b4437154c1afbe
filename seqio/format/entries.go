package format

import "strings"

// entries lists the targets of a run, which can be millions. So it grows by pages and never copies
// one that is full, and nothing that it keeps for a target has a pointer for the collector.
type entries struct {
	pages []*page
	// count is that of the targets, and nameBytes the length of their names.
	count, nameBytes int
}

const pageEntries = 1 << 12

type page struct {
	// names holds the names as read, end to end.
	names   strings.Builder
	entries []entry
}

type entry struct {
	digest  uint64
	nameEnd int
	length  int32
	// unusual is true when the target was renamed or shares its name.
	unusual bool
	// bases is true only if its letters are all A, C, G and T.
	bases bool
}

// add returns a new entry that has only its name.
func (l *entries) add(name string) *entry {
	if l.count%pageEntries == 0 {
		next := new(page)
		if l.count > 0 {
			next.entries = make([]entry, 0, pageEntries)
			next.names.Grow(l.pages[len(l.pages)-1].names.Len())
		}
		l.pages = append(l.pages, next)
	}
	last := l.pages[len(l.pages)-1]
	last.names.WriteString(name)
	last.entries = append(last.entries, entry{})
	added := &last.entries[len(last.entries)-1]
	added.nameEnd, l.count, l.nameBytes = last.names.Len(), l.count+1, l.nameBytes+len(name)
	return added
}

// at returns an entry, which is valid until the next is added.
func (l *entries) at(index int) *entry {
	return &l.pages[uint(index)/pageEntries].entries[uint(index)%pageEntries]
}

// name returns an entry's as it was read.
func (l *entries) name(index int) string {
	p, i, start := l.pages[uint(index)/pageEntries], uint(index)%pageEntries, 0
	if i > 0 {
		start = p.entries[i-1].nameEnd
	}
	return p.names.String()[start:p.entries[i].nameEnd]
}
