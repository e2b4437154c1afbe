package mapping

import (
	"fmt"

	"github.com/bandalign/bandalign/aligner/mapper"
)

// counts are of reads.
type counts struct{ reads, mates, mapped, proper, proved int }

func (c *counts) note(p *mapper.Placement, isMate bool) {
	one := func(holds bool) int {
		if holds {
			return 1
		}
		return 0
	}
	c.add(counts{1, one(isMate), one(p.Aligned), one(p.Proper), one(p.Optimal)})
}

func (c *counts) add(more counts) {
	*c = counts{c.reads + more.reads, c.mates + more.mates, c.mapped + more.mapped, c.proper + more.proper, c.proved + more.proved}
}

func (c *counts) describe(maxInsert int) string {
	// Rounding down keeps 100% for all.
	share := func(n int) string { return fmt.Sprintf("%d (%.2f%%)", n, float64(10_000*n/max(c.reads, 1))/100) }
	proper := ""
	if c.mates > 0 {
		proper = fmt.Sprintf(" %s in proper pairs of up to %d letters,", share(c.proper), maxInsert)
	}
	return fmt.Sprintf("%d reads, %s mapped,%s %s proved", c.reads, share(c.mapped), proper, share(c.proved))
}
