package main

import "fmt"

// expectation is the optimal total of a set that takes the exact peers long, kept so that a
// quick run is checked too.
type expectation struct {
	// letters is the size of the pairs, which tells if a package's data has changed.
	letters, total int
	// origin is the peer that computed it.
	origin string
}

// The peers are Debian 12's builds, run to the end by this program's driver.
const byBiWFA, byBoth = "BiWFA 2.3.3", "Edlib 1.2.7 and BiWFA 2.3.3"

// expectations has one for each such set, by its name.
var expectations = map[string]expectation{
	"edit/sim-1m-5":          {2_000_447, -49_133, byBoth},
	"edit/sim-1m-15":         {2_001_537, -151_150, byBoth},
	"edit/sim-10m-1":         {20_000_310, -111_725, byBoth},
	"edit/saureus-near":      {5_682_191, -183_064, byBoth},
	"edit/saureus-far":       {5_624_238, -292_854, byBoth},
	"edit/hpylori":           {3_311_033, -279_997, byBoth},
	"affine/sim-1m-5":        {2_000_447, -267_772, byBiWFA},
	"affine/pacbio":          {846_052, -410_372, byBiWFA},
	"two-piece/saureus-near": {5_682_191, -234_258, byBiWFA},
}

// judge fails if the best scores beat the expected total, or miss it though the library's are proved.
func (e expectation) judge(ours, best *outcome) error {
	if best.total() > e.total || ours.unproved() == 0 && ours.total() != e.total {
		return fmt.Errorf("the scores add up to %d, and those kept from %s to %d", ours.total(), e.origin, e.total)
	}
	return nil
}
