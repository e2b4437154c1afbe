package seq

import (
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestClaimsAgreeWithBooleans(t *testing.T) {
	const length = 400
	random := seqtest.New(1)
	var c Bitset
	for range 200 {
		c.Reset(length)
		var plain [length]bool
		for _, claimed := range []bool{true, true, false, true} {
			start := random.IntN(length)
			end := min(start+random.IntN(150), length)
			if c.Set(Span{start, end}); !claimed {
				c.Clear(Span{start, end})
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
			got := [...]int{c.RunAfter(at, limit, false), c.RunAfter(at, limit, true), c.RunBefore(at, limit, false), c.RunBefore(at, limit, true)}
			if want := [...]int{run(at, 1, limit, false), run(at, 1, limit, true), run(at-1, -1, limit, false), run(at-1, -1, limit, true)}; got != want {
				t.Fatalf("at %d up to %d: got %v, want %v", at, limit, got, want)
			}
		}
	}
}
