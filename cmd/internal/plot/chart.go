package plot

import (
	"image/color"
	"iter"
	"math"
	"strconv"
)

// logAxis is an axis of logarithms.
type logAxis struct{ logarithms axis }

// decadeAxis runs between the powers of ten that enclose the values from low to high.
func decadeAxis(low, high, first, last float64) logAxis {
	low = math.Floor(math.Log10(low))
	return logAxis{axis{low, max(math.Ceil(math.Log10(high)), low+1), first, last}}
}

func (a logAxis) at(value float64) float64 { return a.logarithms.at(math.Log10(value)) }

// decades yields the coordinates and labels of the powers of ten.
func (a logAxis) decades() iter.Seq2[float64, string] {
	return func(yield func(float64, string) bool) {
		for power := a.logarithms.low; power <= a.logarithms.high; power++ {
			if !yield(a.logarithms.at(power), strconv.FormatFloat(math.Pow10(int(power)), 'f', -1, 64)) {
				return
			}
		}
	}
}

// lineHeight is the distance between the rows of a chart.
const lineHeight = 18

// Bars is one panel of a RatioChart, with a bar for each name.
type Bars struct {
	Title string
	Bars  []Bar
}

// Bar is a ratio, which is 0 when there is none, and the text beside it.
type Bar struct {
	Ratio float64
	Label string
}

// RatioChart draws panels side by side, on logarithmic axes. Bars start at 1: blue to the
// right, and vermilion to the left.
func RatioChart(names []string, panels []Bars) *Picture {
	const panelWidth, apart, top = 340, 4 * margin, margin + 2*lineHeight
	left := 0.0
	for _, name := range names {
		left = max(left, textWidth(name))
	}
	left += margin
	bottom := top + lineHeight*float64(len(names))
	p := &Picture{width: left + float64(len(panels))*(apart+panelWidth), height: bottom + lineHeight + margin}
	for i, name := range names {
		p.text(name, point{left, top + lineHeight*(float64(i)+0.5)}, alignEnd)
	}
	left += apart / 2
	for _, panel := range panels {
		p.text(panel.Title, point{left + panelWidth/2, margin + lineHeight/2}, alignMiddle)
		p.ratioBars(panel.Bars, point{left, top}, point{left + panelWidth, bottom})
		left += panelWidth + apart
	}
	return p
}

// ratioBars puts each label on the empty side of 1, where it crosses no bar.
func (p *Picture) ratioBars(bars []Bar, from, to point) {
	const gap, thickness = 6, 12
	low, high := 0.1, 10.0
	for _, bar := range bars {
		if bar.Ratio > 0 {
			low, high = min(low, bar.Ratio), max(high, bar.Ratio)
		}
	}
	ratios := decadeAxis(low, high, from.x, to.x)
	for x, text := range ratios.decades() {
		p.boxes = append(p.boxes, box{point{x - 0.5, from.y}, point{x + 0.5, to.y}, gridGrey})
		p.text(text+"×", point{x, to.y + lineHeight*0.75}, alignMiddle)
	}
	one := ratios.at(1)
	p.line(1, ink, point{one, from.y}, point{one, to.y})
	for i, bar := range bars {
		y := from.y + lineHeight*(float64(i)+0.5)
		switch {
		case bar.Ratio >= 1:
			p.boxes = append(p.boxes, box{point{one, y - thickness/2}, point{ratios.at(bar.Ratio), y + thickness/2}, blue})
			p.text(bar.Label, point{one - gap, y}, alignEnd)
		case bar.Ratio > 0:
			p.boxes = append(p.boxes, box{point{ratios.at(bar.Ratio), y - thickness/2}, point{one, y + thickness/2}, vermilion})
			fallthrough
		default:
			p.text(bar.Label, point{one + gap, y}, alignStart)
		}
	}
}

// Curves is one panel of a GrowthChart.
type Curves struct {
	Title  string
	Curves []Curve
}

// Curve has a positive value for each of the first lengths, and at least one.
type Curve struct {
	Name   string
	Values []float64
}

// GrowthChart draws panels side by side, with logarithmic axes and, from each curve's first
// point, a grey line of linear growth.
func GrowthChart(lengths []int, panels []Curves) *Picture {
	const panelWidth, panelHeight, left, top = 330, 250, 5 * margin, margin + 1.5*lineHeight
	p := &Picture{width: float64(len(panels))*(left+panelWidth) + 3*margin, height: top + panelHeight + lineHeight + margin}
	for i, panel := range panels {
		from := point{left + float64(i)*(left+panelWidth), top}
		p.text(panel.Title, point{from.x + panelWidth/2, margin + lineHeight/2}, alignMiddle)
		p.growthCurves(lengths, panel.Curves, from, point{from.x + panelWidth, top + panelHeight})
	}
	return p
}

func (p *Picture) growthCurves(lengths []int, curves []Curve, from, to point) {
	const gap, dot = 6, 3
	grey, colors := color.RGBA{160, 160, 160, 255}, []color.RGBA{blue, vermilion, {0, 158, 115, 255}}
	shortest, longest := float64(lengths[0]), float64(lengths[len(lengths)-1])
	low, high := math.Inf(1), 0.0
	for _, curve := range curves {
		high = max(high, curve.Values[0]*longest/shortest)
		for _, value := range curve.Values {
			low, high = min(low, value), max(high, value)
		}
	}
	x, y := decadeAxis(shortest, longest, from.x, to.x), decadeAxis(low, high, to.y, from.y)
	for at, text := range y.decades() {
		p.line(1, gridGrey, point{from.x, at}, point{to.x, at})
		p.text(text, point{from.x - gap, at}, alignEnd)
	}
	for _, length := range lengths {
		letters, unit := lengthUnit(float64(length))
		p.text(strconv.FormatFloat(float64(length)/letters, 'f', -1, 64)+" "+unit, point{x.at(float64(length)), to.y + lineHeight*0.75}, alignMiddle)
	}
	p.frame(from, to)
	legend := func(row int, name string, width float64, c color.RGBA) {
		at := point{from.x + margin, from.y + lineHeight*float64(row+1)}
		p.line(width, c, at, point{at.x + margin, at.y})
		p.text(name, point{at.x + margin + gap, at.y}, alignStart)
	}
	for _, curve := range curves {
		p.line(1, grey, point{x.at(shortest), y.at(curve.Values[0])}, point{x.at(longest), y.at(curve.Values[0] * longest / shortest)})
	}
	legend(len(curves), "linear growth", 1, grey)
	for i, curve := range curves {
		c := colors[i%len(colors)]
		var points []point
		for k, value := range curve.Values {
			at := point{x.at(float64(lengths[k])), y.at(value)}
			points, p.boxes = append(points, at), append(p.boxes, box{point{at.x - dot, at.y - dot}, point{at.x + dot, at.y + dot}, c})
		}
		p.line(2, c, points...)
		legend(i, curve.Name, 2, c)
	}
}
