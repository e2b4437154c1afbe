// Package plot draws dot plots of alignments and heat maps of distances, as SVG
// or PNG.
//
// It draws on golang.org/x/image alone: the plotting libraries parse fonts as
// the program starts, which would cost every command some milliseconds.
package plot

import (
	"image/color"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
)

// Picture is a drawing that is ready to be written. Coordinates are in points,
// from the top left. Boxes lie under strokes, and strokes under labels.
type Picture struct {
	width, height float64
	boxes         []box
	strokes       []stroke
	labels        []label
}

type point struct{ x, y float64 }

type box struct {
	from, to point
	color    color.RGBA
}

// stroke is any number of open polylines in one style.
type stroke struct {
	lines [][]point
	width float64
	color color.RGBA
}

// label is a line of text, centred on at across its direction of reading.
type label struct {
	text string
	at   point
	// align is the share of the text that comes before at.
	align float64
	// upright text reads from bottom to top.
	upright bool
	color   color.RGBA
}

const (
	alignStart  = 0
	alignMiddle = 0.5
	alignEnd    = 1

	fontSize = 12
	// baseline is how far below a label's middle its letters stand.
	baseline = 0.35 * fontSize
	margin   = 16
)

var (
	white     = color.RGBA{255, 255, 255, 255}
	ink       = color.RGBA{34, 34, 34, 255}
	gridGrey  = color.RGBA{221, 221, 221, 255}
	blue      = color.RGBA{0, 114, 178, 255}
	vermilion = color.RGBA{213, 94, 0, 255}
)

func (p *Picture) line(width float64, c color.RGBA, points ...point) {
	if last := len(p.strokes) - 1; last < 0 || p.strokes[last].width != width || p.strokes[last].color != c {
		p.strokes = append(p.strokes, stroke{width: width, color: c})
	}
	last := &p.strokes[len(p.strokes)-1]
	last.lines = append(last.lines, points)
}

func (p *Picture) frame(from, to point) {
	p.line(1, ink, from, point{to.x, from.y}, to, point{from.x, to.y}, from)
}

func (p *Picture) text(text string, at point, align float64) {
	p.labels = append(p.labels, label{text: text, at: at, align: align, color: ink})
}

func (p *Picture) uprightText(text string, at point, align float64) {
	p.labels = append(p.labels, label{text: text, at: at, align: align, upright: true, color: ink})
}

// newFace returns the labels' font at some pixels to the point.
func newFace(scale float64) font.Face {
	parsed, err := opentype.Parse(goregular.TTF)
	if err != nil {
		panic(err) // the font is compiled in
	}
	face, err := opentype.NewFace(parsed, &opentype.FaceOptions{Size: fontSize * scale, DPI: 72})
	if err != nil {
		panic(err)
	}
	return face
}

var measuringFace = sync.OnceValue(func() font.Face { return newFace(1) })

// textWidth allows for the wider fonts that may show an SVG.
func textWidth(text string) float64 {
	return 1.1 * float64(font.MeasureString(measuringFace(), text)) / 64
}

// fit makes a name printable and at most width wide, by cutting out its middle.
// It returns "" when too little would be left.
func fit(name string, width float64) string {
	const mostLetters, fewestKept = 200, 4
	letters := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '?'
		}
		return r
	}, name))
	if len(letters) <= mostLetters && textWidth(string(letters)) <= width {
		return string(letters)
	}
	for kept := min(len(letters), mostLetters) / 2; kept >= fewestKept; kept-- {
		if short := string(letters[:kept]) + "…" + string(letters[len(letters)-kept:]); textWidth(short) <= width {
			return short
		}
	}
	return ""
}
