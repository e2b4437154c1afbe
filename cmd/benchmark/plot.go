package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/bandalign/bandalign/cmd/internal/plot"
)

var pictureFormats = map[string]func(*plot.Picture, io.Writer) error{".svg": (*plot.Picture).WriteSVG, ".png": (*plot.Picture).WritePNG}

// checkPicturePath takes an empty path, which asks for no picture.
func checkPicturePath(path string) error {
	if path != "" && pictureFormats[filepath.Ext(path)] == nil {
		return fmt.Errorf("%s: unsupported format: pictures are .svg or .png", path)
	}
	return nil
}

func savePicture(path string, picture *plot.Picture) error {
	var encoded bytes.Buffer
	if err := pictureFormats[filepath.Ext(path)](picture, &encoded); err != nil {
		return err
	}
	return os.WriteFile(path, encoded.Bytes(), 0o666)
}

// plotScaling draws time and memory against length, side by side.
func plotScaling(path string, lengths []int, curves []curve) error {
	panels := []plot.Curves{{Title: "Time to a proved alignment (s)"}, {Title: "Peak memory (MB)"}}
	for _, c := range curves {
		if len(c.outcomes) == 0 {
			return errors.New("nothing to plot at " + c.name + ": the shortest pair passed the time limit")
		}
		for i, q := range quantities {
			drawn := plot.Curve{Name: c.name + " divergence"}
			for _, o := range c.outcomes {
				drawn.Values = append(drawn.Values, q.of(&o))
			}
			panels[i].Curves = append(panels[i].Curves, drawn)
		}
	}
	return savePicture(path, plot.GrowthChart(lengths, panels))
}

// plotRatios draws the ratios of the tables.
func plotRatios(path string, rows []row) error {
	var names []string
	panels := []plot.Bars{{Title: "Time of the fastest peer ÷ bandalign's"}, {Title: "Memory of the leanest peer ÷ bandalign's"}}
	for _, r := range rows {
		if r.results == nil {
			continue
		}
		names = append(names, r.name)
		for i, q := range quantities {
			ratio, text := r.ratio(q)
			panels[i].Bars = append(panels[i].Bars, plot.Bar{Ratio: ratio, Label: text})
		}
	}
	return savePicture(path, plot.RatioChart(names, panels))
}
