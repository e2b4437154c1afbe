package difference

import (
	"unsafe"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

type (
	// A sweepRoutine finds the keys of each vector at the sources, or the scores at the
	// first of them. It returns how many steps it left.
	sweepRoutine func(strip, across, first, second, trace, source0, source1, source2, source3 *byte, steps int) int
	skewRoutine  func(columns, line, masks *byte, kinds *uint16, steps int)
)

// routines is the assembly for one size of lane; assembly has it for one byte and for two.
// Sweeps are indexed by the number of pieces less one, plus two if local.
type routines struct {
	keys, scores [4]sweepRoutine
	double       [2]sweepRoutine
	skew         skewRoutine
}

func hasVectorCode[T Lane](isa kernel.ISA) bool { return isa != kernel.Go && Size[T]() <= 2 }

func address[T any](p *T) *byte { return (*byte)(unsafe.Pointer(p)) }

func (s *Strip[T]) sweepVector(shape *Shape, span *Span[T]) int {
	variant, height, row := 0, shape.Height(), span.Row
	if shape.TwoPiece {
		variant++
	}
	if shape.Local {
		variant += 2
	}
	var sources [vectors]*byte
	code := &assembly[Size[T]()-1]
	routine := code.keys[variant]
	if span.Scores != nil {
		sources[0], routine = address(&span.Scores[:span.Steps][0]), code.scores[variant]
	} else {
		_ = span.Keys.At(span.KeyAt + span.Steps + vectors)
		for i := range sources {
			sources[i] = address(span.Keys.At(span.KeyAt - i - height + vectors))
		}
		if shape.Double {
			routine = code.double[variant]
		}
	}
	var trace *byte
	if span.Trace != nil {
		trace = address(&span.Trace[:span.Steps+1][0])
	}
	// A step loads a whole vector for the one entry that it takes from the row.
	entry := func(values []T) *byte {
		return address(&values[span.At-height+1 : span.At+span.Steps+Margin-DoubleRows][height-1])
	}
	return span.Steps - routine(address(s), entry(row.Across), entry(row.Insertion[0]), entry(row.Insertion[1]),
		trace, sources[0], sources[1], sources[2], sources[3], span.Steps)
}

// skewVector puts all but the first vectors-1 of kinds through the line.
func (p *Profile[T]) skewVector(kinds []uint16) {
	routine, steps := assembly[Size[T]()-1].skew, len(kinds)-(vectors-1)
	routine(address(&p.Columns[0]), address(&p.line[p.at:][:delay+steps][0]), address(p.masks), &kinds[0], steps)
}
