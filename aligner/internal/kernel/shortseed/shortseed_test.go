package shortseed

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/kerneltest"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// plainScan is a Scan that compares letter by letter, and takes nothing off what is saved.
type plainScan struct {
	target         []byte
	lo, jump, most int
	saved          []int
}

func (s *plainScan) seed(row int, codes []byte, terms *Terms, without int) (rise int) {
	floor, next := s.most-s.jump, make([]int, len(s.saved))
	from := func(bin int) int {
		if bin < 0 || bin == len(s.saved) {
			return floor
		}
		return max(s.saved[bin], floor)
	}
	for bin := range next {
		fewest := Length
		for diagonal := s.lo + bin*Bin; diagonal < s.lo+(bin+1)*Bin; diagonal++ {
			mismatches := 0
			for i, code := range codes {
				if col := row + i + diagonal; diagonal == without || col < 0 || col >= len(s.target) || s.target[col]%4 != code%4 {
					mismatches++
				}
			}
			fewest = min(fewest, mismatches)
		}
		staying, leftwards := [Length + 1]byte{terms.Exact, terms.Mismatched}, [Length + 1]byte{terms.Left, terms.Left}
		next[bin] = max(from(bin)+int(staying[fewest]), from(bin+1)+int(leftwards[fewest]), from(bin-1)-int(terms.Right))
	}
	rise = max(slices.Max(next)-s.most, 0)
	s.saved, s.most = next, s.most+rise
	return rise
}

func TestScanAgreesWithComparingLetters(t *testing.T) {
	kerneltest.ForEachISA(t, func(t *testing.T, rng seqtest.Source, isa kernel.ISA) {
		var scan Scan
		for range 300 {
			symbols, lo, jump := seqtest.Pick(rng, 2, 4, 4, 4, 20), rng.IntN(600)-400, rng.IntN(MaxTerm+1)
			target, query, hi := rng.Codes(rng.IntN(700), symbols), rng.Codes(rng.IntN(200), symbols), lo+rng.IntN(700)
			scan.Start(isa, target, len(query), lo, hi, jump)
			plain := plainScan{target, scan.lo, jump, jump, make([]int, len(scan.open))}
			for row := 0; row+Length <= len(query); {
				exact := rng.IntN(MaxTerm + 1)
				terms := &Terms{byte(exact), byte(rng.IntN(exact + 1)), byte(rng.IntN(exact + 1)), byte(rng.IntN(MaxTerm + 1))}
				var closed []uint32
				var want []byte
				first := row
				for range min(rng.IntN(8), (len(query)-row)/Length) {
					without := lo + rng.IntN(hi-lo+2)
					closed, want = append(closed, scan.Bit(without)), append(want, byte(plain.seed(row, query[row:][:Length], terms, without)))
					row += Length
				}
				got := make([]byte, len(want))
				if scan.Seeds(query, first, terms, closed, got); !slices.Equal(got, want) {
					t.Fatalf("diagonals %d to %d, from row %d: rises of %d, want %d", lo, hi, first, got, want)
				}
			}
		}
	})
}
