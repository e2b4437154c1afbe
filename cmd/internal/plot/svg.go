package plot

import (
	"fmt"
	"html"
	"image/color"
	"io"
)

// WriteSVG writes the picture as SVG.
func (p *Picture) WriteSVG(w io.Writer) error {
	out := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0[1]f" height="%.0[2]f" viewBox="0 0 %.0[1]f %.0[2]f"`+
		` font-family="Helvetica, Arial, sans-serif" font-size="%d">`+"\n", p.width, p.height, fontSize)
	out = append(out, "<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n<g shape-rendering=\"crispEdges\">\n"...)
	for _, b := range p.boxes {
		out = fmt.Appendf(out, `<rect x="%.2f" y="%.2f" width="%.2f" height="%.2f" fill="%s"/>`+"\n",
			b.from.x, b.from.y, b.to.x-b.from.x, b.to.y-b.from.y, hex(b.color))
	}
	out = append(out, "</g>\n"...)
	for _, s := range p.strokes {
		out = fmt.Appendf(out, `<path fill="none" stroke="%s" stroke-width="%g" stroke-linecap="square" stroke-linejoin="round" d="`,
			hex(s.color), s.width)
		for _, line := range s.lines {
			out = append(out, 'M')
			for _, at := range line {
				out = fmt.Appendf(out, "%.1f,%.1f ", at.x, at.y)
			}
		}
		out = append(out, "\"/>\n"...)
	}
	anchors := map[float64]string{alignStart: "start", alignMiddle: "middle", alignEnd: "end"}
	for _, l := range p.labels {
		turn := ""
		if l.upright {
			turn = " rotate(-90)"
		}
		out = fmt.Appendf(out, `<text transform="translate(%.1f %.1f)%s" y="%.1f" text-anchor="%s" fill="%s">%s</text>`+"\n",
			l.at.x, l.at.y, turn, baseline, anchors[l.align], hex(l.color), html.EscapeString(l.text))
	}
	_, err := w.Write(append(out, "</svg>\n"...))
	return err
}

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
