package plot

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"

	"github.com/bandalign/bandalign/cmd/internal/table"
)

// The layout of a heat map.
const (
	treeWidth   = 90
	widestCell  = 44
	widestName  = 220
	longestSide = 900
	// mostCells bounds a side of the map. Beyond it, a cell averages several pairs.
	mostCells    = 300
	keyWidth     = 240
	keyIntervals = 4
)

// heatMap is the grid of a heat map: which genomes it shows, and where.
type heatMap struct {
	*table.Matrix
	rows, columns []int
	origin, cell  point
	// scale maps a figure, an identity or a number of SNPs, onto the colours from 0 to 1.
	// The closest pairs are the darkest.
	scale axis
}

// HeatMap draws the identity or the SNPs of each pair, with the genomes clustered. When
// all were compared with one reference it draws one column, the closest first.
func HeatMap(m *table.Matrix) (*Picture, error) {
	n := len(m.Names())
	if n == 0 {
		return nil, errors.New("the table has no rows to draw")
	}
	h := heatMap{Matrix: m, origin: point{margin, margin + 44}}
	side := min(widestCell, longestSide/float64(n))
	h.cell = point{side, side}
	var root *tree
	if h.hasOneReference() {
		for i := 1; i < n; i++ {
			h.rows = append(h.rows, i)
		}
		slices.SortStableFunc(h.rows, func(i, j int) int { return cmp.Compare(h.distance(0, i), h.distance(0, j)) })
		h.columns, h.cell.x = []int{0}, widestCell
	} else {
		root = cluster(n, h.distance)
		h.rows = root.leaves()
		h.columns, h.origin.x = h.rows, margin+treeWidth
	}
	farthest := h.farthestRelated()
	if h.scale = identityAxis(100*(1-farthest), 0, 1); m.CountsSNPs() {
		step := max(roundStep(max(farthest, 1)/keyIntervals), 1)
		h.scale = axis{0, step * max(math.Ceil(farthest/step), keyIntervals), 1, 0}
	}

	p := &Picture{}
	if root != nil {
		h.drawTree(p, root, 0, farthest)
	}
	h.drawCells(p, farthest)
	h.drawNames(p)
	h.drawKey(p)
	return p, nil
}

func (h *heatMap) hasOneReference() bool {
	for i := range h.Names() {
		for j := 1; j < i; j++ {
			if _, known := h.Distance(i, j); known {
				return false
			}
		}
	}
	return len(h.Names()) > 2
}

// distance takes a pair without a row for unrelated.
func (h *heatMap) distance(i, j int) float64 {
	if d, known := h.Distance(i, j); known {
		return d
	}
	return table.Unrelated
}

func (h *heatMap) isRelated(distance float64) bool {
	return h.CountsSNPs() || distance < table.Unrelated
}

// figure returns what the map shows for a distance, and its text.
func (h *heatMap) figure(distance float64) (float64, string) {
	if h.CountsSNPs() {
		return distance, fmt.Sprintf("%.0f", distance)
	}
	identity := 100 * (1 - distance)
	text := fmt.Sprintf("%.2f", identity)
	if distance > 0 && text == "100.00" {
		text = ">99.99" // so that 100 means identical
	}
	return identity, text
}

func (h *heatMap) farthestRelated() float64 {
	farthest := 0.0
	for _, i := range h.rows {
		for _, j := range h.columns {
			if d := h.distance(i, j); h.isRelated(d) {
				farthest = max(farthest, d)
			}
		}
	}
	return farthest
}

func (h *heatMap) corner(row, column int) point {
	return point{h.origin.x + float64(column)*h.cell.x, h.origin.y + float64(row)*h.cell.y}
}

// drawTree draws a cluster whose first leaf is in the given row, and returns its
// fork. Forks beyond the farthest related pair all stand at the left edge.
func (h *heatMap) drawTree(p *Picture, t *tree, row int, farthest float64) point {
	const gap, depth = 4, treeWidth - 16
	fork := point{h.origin.x - gap, h.corner(row, 0).y + h.cell.y/2}
	if t.left == nil {
		return fork
	}
	upper, lower := h.drawTree(p, t.left, row, farthest), h.drawTree(p, t.right, row+t.left.size, farthest)
	if d := float64(t.distance); d > farthest {
		fork.x = margin
	} else if d > 0 {
		fork.x -= depth * d / farthest
	}
	p.line(min(1, h.cell.y), ink, upper, point{fork.x, upper.y}, point{fork.x, lower.y}, lower)
	fork.y = (upper.y + lower.y) / 2
	return fork
}

func (h *heatMap) drawCells(p *Picture, farthest float64) {
	widest := "100.00"
	if h.CountsSNPs() {
		_, widest = h.figure(farthest)
	}
	labelled := h.cell.y >= fontSize && h.cell.x >= textWidth(widest)
	step := (len(h.rows) + mostCells - 1) / mostCells
	for row := 0; row < len(h.rows); row += step {
		for column := 0; column < len(h.columns); column += step {
			rowEnd, columnEnd := min(row+step, len(h.rows)), min(column+step, len(h.columns))
			from, to := h.corner(row, column), h.corner(rowEnd, columnEnd)
			distance, related, known := h.average(h.rows[row:rowEnd], h.columns[column:columnEnd])
			if !related {
				p.boxes = append(p.boxes, box{from, to, map[bool]color.RGBA{true: gridGrey, false: white}[known]})
				continue
			}
			figure, text := h.figure(distance)
			p.boxes = append(p.boxes, box{from, to, shade(h.scale.at(figure))})
			if labelled {
				l := label{text: text, at: point{(from.x + to.x) / 2, (from.y + to.y) / 2}, align: alignMiddle, color: ink}
				if h.scale.at(figure) > 0.5 {
					l.color = white
				}
				p.labels = append(p.labels, l)
			}
		}
	}
	p.frame(h.origin, h.corner(len(h.rows), len(h.columns)))
}

// average returns the mean distance of the related pairs among some, and whether any is
// related or known at all.
func (h *heatMap) average(rows, columns []int) (distance float64, related, known bool) {
	count := 0.0
	for _, i := range rows {
		for _, j := range columns {
			d, has := h.Distance(i, j)
			if known = known || has; has && h.isRelated(d) {
				distance, count = distance+d, count+1
			}
		}
	}
	return distance / max(count, 1), count > 0, known
}

// drawNames names the rows and columns if there is room, and sizes the picture.
func (h *heatMap) drawNames(p *Picture) {
	const gap = 6
	end := h.corner(len(h.rows), len(h.columns))
	p.width, p.height = end.x+margin, end.y+margin
	if h.cell.y >= fontSize {
		for row, i := range h.rows {
			name := fit(h.Names()[i], widestName)
			p.text(name, point{end.x + gap, h.corner(row, 0).y + h.cell.y/2}, alignStart)
			p.width = max(p.width, end.x+gap+textWidth(name)+margin)
		}
	} else {
		title := fmt.Sprintf("%d genomes", len(h.rows))
		p.uprightText(title, point{end.x + fontSize, (h.origin.y + end.y) / 2}, alignMiddle)
		p.width += fontSize
	}
	if h.cell.x >= fontSize {
		for column, j := range h.columns {
			name := fit(h.Names()[j], widestName)
			p.uprightText(name, point{h.corner(0, column).x + h.cell.x/2, end.y + gap}, alignEnd)
			p.height = max(p.height, end.y+gap+textWidth(name)+margin)
		}
	}
}

func (h *heatMap) drawKey(p *Picture) {
	const top, bottom, steps = margin, margin + 12, 60
	title := "identity (%)"
	if h.CountsSNPs() {
		title = "SNPs"
	}
	left := margin + textWidth(title) + margin
	x := axis{h.scale.low, h.scale.high, left, left + keyWidth}
	p.text(title, point{margin, (top + bottom) / 2}, alignStart)
	for i := range steps {
		from := point{left + keyWidth*float64(i)/steps, top}
		level := h.scale.first + (h.scale.last-h.scale.first)*(float64(i)+0.5)/steps
		p.boxes = append(p.boxes, box{from, point{from.x + keyWidth/steps, bottom}, shade(level)})
	}
	for at, text := range x.ticks(keyIntervals, 1) {
		p.line(1, ink, point{at, bottom}, point{at, bottom + tickLength})
		p.text(text, point{at, bottom + 13}, alignMiddle)
	}
	if left += keyWidth + 2*margin; h.CountsSNPs() {
		p.width = max(p.width, left)
		return
	}
	p.boxes = append(p.boxes, box{point{left, top}, point{left + 14, bottom}, gridGrey})
	p.text("unrelated", point{left + 20, (top + bottom) / 2}, alignStart)
	p.width = max(p.width, left+20+textWidth("unrelated")+margin)
}

// shade runs from pale yellow at 0, through green, to dark blue at 1.
func shade(level float64) color.RGBA {
	stops := [...][3]float64{{252, 244, 180}, {140, 208, 160}, {44, 150, 180}, {24, 48, 120}}
	level = min(max(level, 0), 1) * float64(len(stops)-1)
	i := min(int(level), len(stops)-2)
	mix := func(channel int) uint8 {
		return uint8(stops[i][channel] + (level-float64(i))*(stops[i+1][channel]-stops[i][channel]))
	}
	return color.RGBA{mix(0), mix(1), mix(2), 255}
}
