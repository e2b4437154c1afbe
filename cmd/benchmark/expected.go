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

// Both are Debian 12's builds, run by this program's driver.
const byEdlib, byBiWFA = "Edlib 1.2.7", "BiWFA 2.3.3"

// expectations has one for each such set, by its name.
var expectations = map[string]expectation{}

// judge fails if the best scores beat the expected total, or miss it though the library's are proved.
func (e expectation) judge(ours, best *outcome) error {
	if best.total() > e.total || ours.unproved() == 0 && ours.total() != e.total {
		return fmt.Errorf("the scores add up to %d, and those kept from %s to %d", ours.total(), e.origin, e.total)
	}
	return nil
}
