package genome

import (
	"math/rand/v2"
	"testing"
)

func TestClaimsAgreeWithBooleans(t *testing.T) {
	const length = 400
	random := rand.New(rand.NewPCG(1, 0))
	var c claims
	for range 200 {
		c.reset(length)
		var plain [length]bool
		for range 3 {
			start := random.IntN(length)
			end := min(start+random.IntN(150), length)
			c.claim(span{start, end})
			for i := start; i < end; i++ {
				plain[i] = true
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
			got := [...]int{c.freeAfter(at, limit), c.claimedAfter(at, limit), c.freeBefore(at, limit)}
			if want := [...]int{run(at, 1, limit, false), run(at, 1, limit, true), run(at-1, -1, limit, false)}; got != want {
				t.Fatalf("at %d up to %d: got %v, want %v", at, limit, got, want)
			}
		}
	}
}
