package difference

// twinSteps is how many steps the twin takes a row through at a time.
const twinSteps = 64

// handOver holds what each row passes to the next. A row's entry for a step is the next
// row's for the step after, so each row's entries start one further back.
type handOver[T Lane] struct {
	across, first, second [DoubleRows + twinSteps]T
	keys                  [DoubleRows + twinSteps]T
	// rises holds Across after each step, for a trace.
	rises [twinSteps]Step[T]
}

// sweepGo is the twin of the assembly. It takes the rows in turn, which keeps a row's
// state in registers.
func (s *Strip[T]) sweepGo(shape *Shape, span *Span[T]) (done int) {
	var h handOver[T]
	for stopped := false; done < span.Steps && !stopped; {
		steps, before := min(span.Steps-done, twinSteps), s.State
		if inRange := s.sweepRows(shape, span, &h, done, steps); inRange < steps {
			// Some rows have gone past the step at which the assembly stops.
			s.State, steps, stopped = before, inRange+1, true
			s.sweepRows(shape, span, &h, done, steps)
		}
		out := span.At + done - shape.Height() + 1
		copy(span.Row.Across[out:], h.across[1:][:steps])
		if copy(span.Row.Insertion[0][out:], h.first[1:][:steps]); shape.TwoPiece {
			copy(span.Row.Insertion[1][out:], h.second[1:][:steps])
		}
		for step := done; span.Trace != nil && step < done+steps; step++ {
			for z, cell := range &span.Trace[step] {
				span.Trace[step+1][z] = cell + h.rises[step-done][z]
			}
		}
		done += steps
	}
	return done
}

// sweepRows takes some steps after the first done, and returns how many of them left
// every Height in range.
func (s *Strip[T]) sweepRows(shape *Shape, span *Span[T], h *handOver[T], done, steps int) (inRange int) {
	height := shape.Height()
	copy(h.across[height:], span.Row.Across[span.At+done:][:steps])
	copy(h.first[height:], span.Row.Insertion[0][span.At+done:][:steps])
	copy(h.second[height:], span.Row.Insertion[1][span.At+done:][:steps])
	for i := 1; span.Scores == nil && i < height+steps; i++ {
		h.keys[i] = *span.Keys.At(span.KeyAt + done - height + i)
	}
	var scores [twinSteps]T
	inRange = steps
	for row := range shape.Used {
		z, at := slot(row, height), height-row
		if span.Scores != nil {
			for i := range scores[:steps] {
				scores[i] = span.Scores[done+i][z]
			}
		} else {
			var byKey [16]T
			for key := range byKey {
				byKey[key] = s.table[max(key-int(s.Query[z]), 0)]
			}
			for i, key := range h.keys[at:][:steps] {
				scores[i] = byKey[key&15]
			}
		}
		h.across[at-1], h.first[at-1], h.second[at-1] = s.Across[z], s.Insertion[0][z], s.Insertion[1][z]
		inRange = min(inRange, s.sweepRow(shape, z, scores[:steps], h.across[at:], h.first[at:], h.second[at:]))
		for i := 0; span.Trace != nil && i < steps; i++ {
			h.rises[i][z] = h.across[at+i]
		}
	}
	return inRange
}

// sweepRow replaces the entries of the row above by those of the row in slot z.
func (s *Strip[T]) sweepRow(shape *Shape, z int, scores, across, first, second []T) (inRange int) {
	across, first, second = across[:len(scores)], first[:len(scores)], second[:len(scores)]
	down, deletion, local, twoPiece := int(s.Down[z]), int(s.Deletion[0][z]), shape.Local, shape.TwoPiece
	inRange = len(scores)
	for i, score := range scores {
		// best is the cell less the one diagonally before it.
		above, insertion := int(across[i]), int(first[i])
		best := max(int(score), insertion, deletion)
		if local {
			best = max(best, down-int(s.Height[z]|s.Lifted[z]))
		}
		if twoPiece {
			insertion, deletion := int(second[i]), int(s.Deletion[1][z])
			best = max(best, insertion, deletion)
			opened, extend := best-int(s.open[1][0]), s.extend[1][0]
			second[i], s.Deletion[1][z] = T(max(insertion, opened)-down)-extend, T(max(deletion, opened)-above)-extend
		}
		opened, extend := best-int(s.open[0][0]), s.extend[0][0]
		first[i], deletion = T(max(insertion, opened)-down)-extend, int(T(max(deletion, opened)-above)-extend)
		if across[i], down = T(best-down), int(T(best-above)); local {
			if s.Height[z] += across[i]; s.Height[z] < 0 {
				inRange = min(inRange, i)
			}
			s.Peak[z] = max(s.Peak[z], s.Height[z])
		}
	}
	last := len(scores) - 1
	s.Down[z], s.Across[z], s.Deletion[0][z], s.Insertion[0][z] = T(down), across[last], T(deletion), first[last]
	if twoPiece {
		s.Insertion[1][z] = second[last]
	}
	return inRange
}
