package difference

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func scramble[T Lane](random seqtest.Source, limit int, all ...[]T) {
	for _, values := range all {
		for i := range values {
			values[i] = T(random.IntN(2*limit) - limit)
		}
	}
}

// randomSweep returns a sweep of values within a limit that need not be those of any grid.
func randomSweep[T Lane](seed uint64, shape Shape, keyed bool, steps, limit int) (*Strip[T], *Span[T]) {
	random, s := seqtest.New(seed), new(Strip[T])
	row := func() []T { return make([]T, steps+2*Margin) }
	span := &Span[T]{Steps: steps, Row: &Row[T]{row(), [2][]T{row(), row()}}, At: Margin}
	var table [16]T
	scramble(random, limit, s.Down[:], s.Across[:], s.Deletion[0][:], s.Deletion[1][:], s.Insertion[0][:], s.Insertion[1][:],
		span.Row.Across, span.Row.Insertion[0], span.Row.Insertion[1], table[:])
	s.SetTable(&table)
	for piece := range 2 {
		extend := T(random.IntN(limit))
		if !shape.Local && (piece == 1 || !shape.TwoPiece) {
			extend = 0
		}
		s.SetGap(piece, T(random.IntN(limit)), extend)
	}
	for z := range s.Query {
		s.Query[z], s.Height[z], s.Lifted[z] = T(random.IntN(16)), T(random.IntN(Largest[T]()/2)), T(random.IntN(2)*Largest[T]())
	}
	if keyed {
		span.Keys, span.KeyAt = new(Keys[T]), Margin+int(seed%vectors)
		span.Keys.Reserve(steps + 2*Margin)
		for i := range span.Keys.Len() {
			*span.Keys.At(i) = T(random.IntN(16))
		}
	} else {
		span.Scores = make([]Step[T], steps)
		for i := range span.Scores {
			scramble(random, limit, span.Scores[i][:])
		}
	}
	if !shape.Double && seed%2 == 0 {
		// The last step is a guard.
		span.Trace = make([]Step[T], steps+2)
		scramble(random, limit, span.Trace[0][:])
	}
	return s, span
}

func shapes(isa kernel.ISA, double bool) (all []Shape) {
	for variant := range 6 {
		shape := Shape{ISA: isa, TwoPiece: variant%2 == 1, Local: variant/2 == 1, Double: variant/2 == 2}
		if shape.Used = shape.Height(); !shape.Double || double && isa == kernel.AVX512 {
			all = append(all, shape)
		}
	}
	return all
}

func testSweeps[T Lane](t *testing.T, keyed bool) {
	t.Helper()
	for _, isa := range kernel.Supported()[1:] {
		for _, shape := range shapes(isa, keyed && Size[T]() == 1) {
			for seed := range uint64(24) {
				steps, limit := 1+int(seed*seed)/2, []int{2, 5, Largest[T]() + 1}[seed%3]
				got, gotSpan := randomSweep[T](seed, shape, keyed, steps, limit)
				want, wantSpan := randomSweep[T](seed, shape, keyed, steps, limit)
				twin := shape
				twin.ISA = kernel.Go
				if got.Sweep(&shape, gotSpan) != want.Sweep(&twin, wantSpan) || *got != *want || !reflect.DeepEqual(gotSpan, wantSpan) {
					t.Fatalf("%+v, seed %d: the assembly and its twin differ", shape, seed)
				}
			}
		}
	}
}

func TestSweepsMatchTheirTwin(t *testing.T) {
	testSweeps[int8](t, true)
	testSweeps[int8](t, false)
	testSweeps[int16](t, true)
	testSweeps[int16](t, false)
}

func testProfile[T Lane](t *testing.T) {
	t.Helper()
	for _, isa := range kernel.Supported() {
		random, p := seqtest.New(1), Profile[T]{Columns: make([]Step[T], 257)}
		for i := range p.Columns {
			scramble(random, Largest[T](), p.Columns[i][:])
		}
		kinds := make([]uint16, 5000)
		for i := range kinds {
			kinds[i] = uint16(random.IntN(len(p.Columns)))
		}
		for at, resumes := Rows, false; at+ProfileSteps < len(kinds); {
			steps := 1 + random.IntN(ProfileSteps)
			for step, scores := range p.Scores(isa, kinds[at-Rows+1:at+steps], resumes) {
				for row := range Rows {
					if got, want := scores[Slot(row)], p.Columns[kinds[at+step-row]][Slot(row)]; got != want {
						t.Fatalf("%v: row %d of step %d scores %d, want %d", isa, row, at+step, got, want)
					}
				}
			}
			if at, resumes = at+steps, random.IntN(20) > 0; !resumes {
				at += 7
			}
		}
	}
}

func TestProfileSkewsEachRow(t *testing.T) {
	testProfile[int8](t)
	testProfile[int16](t)
}

func TestSum(t *testing.T) {
	values := slices.Repeat([]int8{127, 127, -128, 127, 127, 127, 127}, 1000)
	for n, want := 0, 0; n < len(values); n, want = n+1, want+int(values[n]) {
		for _, isa := range kernel.Supported() {
			if got := Sum(isa, values[:n]); got != want {
				t.Fatalf("%v: %d values add up to %d, want %d", isa, n, got, want)
			}
		}
	}
}

func BenchmarkSweep(b *testing.B) {
	const steps = 4096
	for _, isa := range kernel.Supported() {
		for _, shape := range shapes(isa, true) {
			b.Run(fmt.Sprintf("%v/twoPiece=%t/local=%t/double=%t", isa, shape.TwoPiece, shape.Local, shape.Double), func(b *testing.B) {
				s, span := randomSweep[int8](1, shape, true, steps, 1)
				s.State, span.Row.Across = State[int8]{}, make([]int8, len(span.Row.Across))
				s.SetTable(new([16]int8))
				cells := 0
				for b.Loop() {
					cells += s.Sweep(&shape, span) * shape.Height()
				}
				b.ReportMetric(float64(cells)/float64(b.Elapsed().Nanoseconds()), "Gcells/s")
			})
		}
	}
}
