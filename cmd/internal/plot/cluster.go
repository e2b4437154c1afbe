package plot

import "slices"

// tree is a cluster: one genome, or two clusters joined at a distance.
type tree struct {
	genome      int
	left, right *tree
	size        int
	distance    float32
}

// cluster joins n genomes by average linkage (UPGMA). Following chains of
// nearest neighbours takes O(n²) time.
func cluster(n int, distance func(i, j int) float64) *tree {
	below := make([][]float32, n)
	clusters := make([]*tree, n)
	for i := range n {
		clusters[i] = &tree{genome: i, size: 1}
		below[i] = make([]float32, i)
		for j := range i {
			below[i][j] = float32(distance(i, j))
		}
	}
	between := func(i, j int) *float32 { return &below[max(i, j)][min(i, j)] }

	var chain []int
	for clusters[0].size < n {
		if len(chain) == 0 {
			chain = append(chain, 0)
		}
		// A tie goes to the previous link, so that the chain cannot cycle.
		last, previous := chain[len(chain)-1], -1
		if len(chain) > 1 {
			previous = chain[len(chain)-2]
		}
		nearest := previous
		for i, c := range clusters {
			if c != nil && i != last && (nearest < 0 || *between(last, i) < *between(last, nearest)) {
				nearest = i
			}
		}
		if nearest != previous {
			chain = append(chain, nearest)
			continue
		}
		chain = chain[:len(chain)-2]
		kept, gone := min(last, nearest), max(last, nearest)
		left, right := clusters[kept], clusters[gone]
		clusters[kept] = &tree{left: left, right: right, size: left.size + right.size, distance: *between(kept, gone)}
		clusters[gone] = nil
		weight := float32(right.size) / float32(clusters[kept].size)
		for i, c := range clusters {
			if c != nil && i != kept {
				*between(kept, i) += float32(weight * (*between(gone, i) - *between(kept, i)))
			}
		}
	}
	return clusters[0]
}

// leaves lists the genomes from left to right.
func (t *tree) leaves() []int {
	if t.left == nil {
		return []int{t.genome}
	}
	return slices.Concat(t.left.leaves(), t.right.leaves())
}
