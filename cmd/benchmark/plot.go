package main

import (
	"bytes"
	"errors"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Blue and vermilion, which colour-blind readers can tell apart.
var curveColors = []color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}}

// newCanvas takes the format, such as SVG or PNG, from the path's suffix.
func newCanvas(path string) (vg.CanvasWriterTo, error) {
	return draw.NewFormattedCanvas(22*vg.Centimeter, 9*vg.Centimeter, strings.TrimPrefix(filepath.Ext(path), "."))
}

// plotScaling draws time and memory against length, side by side.
func plotScaling(path string, lengths []int, curves []curve) error {
	seconds, timeErr := newPanel("Time to a proved alignment (s)", lengths, curves, func(o outcome) float64 { return o.seconds })
	memory, memoryErr := newPanel("Peak memory (MB)", lengths, curves, func(o outcome) float64 { return o.megabytes })
	canvas, err := newCanvas(path)
	if err := errors.Join(timeErr, memoryErr, err); err != nil {
		return err
	}
	page := draw.New(canvas)
	page.FillPolygon(color.White, []vg.Point{page.Min, {X: page.Max.X}, page.Max, {Y: page.Max.Y}})
	const pad = 4 * vg.Millimeter
	tiles := draw.Tiles{Rows: 1, Cols: 2, PadX: 2 * pad, PadTop: pad, PadBottom: pad, PadLeft: pad, PadRight: pad}
	seconds.Draw(tiles.At(page, 0, 0))
	memory.Draw(tiles.At(page, 1, 0))
	var picture bytes.Buffer
	if _, err := canvas.WriteTo(&picture); err != nil {
		return err
	}
	return os.WriteFile(path, picture.Bytes(), 0o666)
}

// newPanel has log axes, and beside each curve a dashed line of linear growth.
func newPanel(title string, lengths []int, curves []curve, value func(outcome) float64) (*plot.Plot, error) {
	p := plot.New()
	p.Title.Text, p.X.Label.Text = title, "Length"
	p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
	p.Legend.Top, p.Legend.Left, p.Legend.Padding = true, true, vg.Millimeter
	var linear *plotter.Line
	for i, c := range curves {
		if len(c.outcomes) == 0 {
			return nil, errors.New("nothing to plot at " + c.name + ": the shortest pair passed the time limit")
		}
		var measured, proportional plotter.XYs
		for k, o := range c.outcomes {
			x := float64(lengths[k])
			measured = append(measured, plotter.XY{X: x, Y: value(o)})
			proportional = append(proportional, plotter.XY{X: x, Y: measured[0].Y * x / measured[0].X})
		}
		line, points, err := plotter.NewLinePoints(measured)
		if err != nil {
			return nil, err
		}
		line.Color, line.Width, points.Color, points.Shape = curveColors[i], 1.5, curveColors[i], draw.CircleGlyph{}
		linear = &plotter.Line{XYs: proportional, LineStyle: draw.LineStyle{Color: color.Gray{128}, Width: 0.75, Dashes: []vg.Length{3, 3}}}
		p.Add(linear, line, points)
		p.Legend.Add(c.name+" divergence", line, points)
	}
	p.Legend.Add("linear growth", linear)

	var lengthTicks, decadeTicks plot.ConstantTicks
	for _, length := range lengths {
		lengthTicks = append(lengthTicks, plot.Tick{Value: float64(length), Label: megabases(length)})
	}
	low, high := int(math.Floor(math.Log10(p.Y.Min))), int(math.Floor(math.Log10(p.Y.Max)))+1
	for power := low; power <= high; power++ {
		decade := math.Pow10(power)
		decadeTicks = append(decadeTicks, plot.Tick{Value: decade, Label: strconv.FormatFloat(decade, 'f', -1, 64)})
	}
	p.X.Min, p.X.Max, p.X.Tick.Marker = float64(lengths[0]), float64(lengths[len(lengths)-1]), lengthTicks
	p.Y.Min, p.Y.Max, p.Y.Tick.Marker = math.Pow10(low), math.Pow10(high), decadeTicks
	return p, nil
}
