package main

// The arguments of a skew, in order. It keeps the latest columns in the sources.
const (
	columns pointer = iota + 1
	line
	masks
	kinds
)

var skewPointers = []string{"columns", "line", "masks", "kinds"}

const (
	skewSignature = "(columns, line, masks *byte, kinds *uint16, steps int)"
	blends        = 5
)

// skewLoop is a step of Profile.Scores. Blend k delays some lanes by vectors<<k steps, and
// leaves its result where it found the earlier column, which nothing needs again.
func (m *machine) skewLoop() loop {
	mask := func(k, part int) value { return masks.at(m.offset(k, part)) }
	var wishes []value
	for k := range blends {
		for part := range m.parts() {
			wishes = append(wishes, mask(k, part))
		}
	}
	return m.fit(wishes, func(b *block) {
		for vector := range vectors {
			for part := range m.parts() {
				offset := m.offset(vector, part)
				scores := b.fetch((source0 + pointer(vector)).at(offset))
				offset += (rows - vectors) * m.stepBytes()
				b.put(store, line.at(offset), scores)
				for k := range blends {
					offset -= vectors << k * m.stepBytes()
					scores = b.set(line.at(offset), blend, scores, line.at(offset), mask(k, part))
				}
			}
		}
	})
}
