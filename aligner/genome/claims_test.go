package genome

import (
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestClaimsAgreeWithBooleans(t *testing.T) {
	const length = 400
	random := seqtest.New(1)
	var c claims
	for range 200 {
		c.reset(length)
		var plain [length]bool
		for _, claimed := range []bool{true, true, false, true} {
			start := random.IntN(length)
			end := min(start+random.IntN(150), length)
			if c.claim(span{start, end}); !claimed {
				c.release(span{start, end})
			}
			for i := start; i < end; i++ {
				plain[i] = claimed
			}
		}
		run := func(from, step, limit int, claimed bool) (n int) {
			for i := from; n < limit && i >= 0 && plain[i] == claimed; i += step {
				n++
			}
			return n
		}
		for at := range length {
			limit := random.IntN(length - at + 1)
			got := [...]int{c.runAfter(at, limit, false), c.runAfter(at, limit, true), c.runBefore(at, limit, false), c.runBefore(at, limit, true)}
			if want := [...]int{run(at, 1, limit, false), run(at, 1, limit, true), run(at-1, -1, limit, false), run(at-1, -1, limit, true)}; got != want {
				t.Fatalf("at %d up to %d: got %v, want %v", at, limit, got, want)
			}
		}
	}
}
