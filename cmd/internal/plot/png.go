package plot

import (
	"image"
	"image/draw"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

// pixelsPerPoint keeps a PNG sharp on dense screens.
const pixelsPerPoint = 2

func pixel(at point) image.Point {
	return image.Pt(int(math.Round(at.x*pixelsPerPoint)), int(math.Round(at.y*pixelsPerPoint)))
}

// WritePNG writes the picture as PNG.
func (p *Picture) WritePNG(w io.Writer) error {
	img := image.NewRGBA(image.Rectangle{Max: pixel(point{p.width, p.height})})
	draw.Draw(img, img.Rect, image.NewUniform(white), image.Point{}, draw.Src)
	for _, b := range p.boxes {
		draw.Draw(img, image.Rectangle{pixel(b.from), pixel(b.to)}, image.NewUniform(b.color), image.Point{}, draw.Src)
	}
	var outlines vector.Rasterizer
	for _, s := range p.strokes {
		outlines.Reset(img.Rect.Dx(), img.Rect.Dy())
		for _, line := range s.lines {
			for i := 1; i < len(line); i++ {
				outlineSegment(&outlines, line[i-1], line[i], s.width)
			}
		}
		outlines.Draw(img, img.Rect, image.NewUniform(s.color), image.Point{})
	}
	face := newFace(pixelsPerPoint)
	for _, l := range p.labels {
		drawLabel(img, face, l)
	}
	return png.Encode(w, img)
}

// outlineSegment adds the rectangle around a segment. All wind the same way, so
// that overlaps do not cancel.
func outlineSegment(r *vector.Rasterizer, from, to point, width float64) {
	dy, dx := math.Sincos(math.Atan2(to.y-from.y, to.x-from.x))
	dx, dy = dx*width/2, dy*width/2
	corner := func(x, y float64) (float32, float32) { return float32(x * pixelsPerPoint), float32(y * pixelsPerPoint) }
	r.MoveTo(corner(from.x-dx-dy, from.y-dy+dx))
	r.LineTo(corner(to.x+dx-dy, to.y+dy+dx))
	r.LineTo(corner(to.x+dx+dy, to.y+dy-dx))
	r.LineTo(corner(from.x-dx+dy, from.y-dy-dx))
	r.ClosePath()
}

func drawLabel(img draw.Image, face font.Face, l label) {
	const reach = fontSize * pixelsPerPoint
	width := font.MeasureString(face, l.text).Ceil()
	left := -int(l.align * float64(width))
	// The mask's origin is the label's point.
	mask := image.NewAlpha(image.Rect(left-1, -reach, left+width+1, reach))
	writer := font.Drawer{Dst: mask, Src: image.Opaque, Face: face, Dot: fixed.P(left, pixel(point{y: baseline}).Y)}
	writer.DrawString(l.text)
	if l.upright {
		flat := mask
		mask = image.NewAlpha(image.Rect(-reach, 1-flat.Rect.Max.X, reach, 1-flat.Rect.Min.X))
		for y := -reach; y < reach; y++ {
			for x := flat.Rect.Min.X; x < flat.Rect.Max.X; x++ {
				mask.SetAlpha(y, -x, flat.AlphaAt(x, y))
			}
		}
	}
	draw.DrawMask(img, mask.Rect.Add(pixel(l.at)), image.NewUniform(l.color), image.Point{}, mask, mask.Rect.Min, draw.Over)
}
