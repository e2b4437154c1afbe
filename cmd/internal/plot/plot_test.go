package plot

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cmd/internal/table"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func tabs(text string) string { return strings.ReplaceAll(text, " ", "\t") }

func read(t *testing.T, text string) *Alignments {
	t.Helper()
	a, err := ReadAlignments(strings.NewReader(tabs(text)))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

const (
	samHeader = "@HD VN:1.6\n@SQ SN:t LN:100\n"
	pafStart  = "q 50 5 30 - t 100 10 36 23 26 60 "
)

// sameAlignment spells one alignment in every way that places its mismatches.
var sameAlignment = []string{
	pafStart + "cg:Z:3=1X6=1D4=1X10=\n",
	pafStart + "cg:Z:10M1D15M cs:Z::3*ac:6-g:4*ct:10\r\nu 9 0 0 * * 0 0 0 0 0 0\n" + pafStart + "tp:A:S",
	pafStart + "cg:Z:10M1D15M cs:Z:=AAA*ac=AAAAAA-g=AAAA*ct=AAAAAAAAAA",
	samHeader + "q 16 t 11 60 20S10M1D15M5S * 0 0 * * NM:i:3 MD:Z:3A6^G4C10\nu 4 * 0 0 * * 0 0 * *\n",
	samHeader + "q 2064 t 11 60 20H3=1X6=1D4=1X10=5H * 0 0 * *\nq 256 t 1 0 50M * 0 0 * *\n",
}

func TestPAFAndSAMReadAlike(t *testing.T) {
	for _, text := range sameAlignment {
		a := read(t, text+" \n \n")
		if len(a.records) != 1 {
			t.Fatalf("%d records in %q", len(a.records), text)
		}
		r := a.records[0]
		got := fmt.Sprint(a.targets.list, a.queries.list, r.targetStart, r.targetEnd, r.queryStart, r.queryEnd, r.reverse, r.ops)
		if want := "[{t 100}] [{q 50}] 10 36 5 30 true 3=1X6=1D4=1X10="; got != want {
			t.Errorf("got %s from %q", got, text)
		}
	}
}

func TestReadNamesTheFault(t *testing.T) {
	for text, want := range map[string]string{
		">q\nACGT\n":                              "line 1: not PAF, SAM",
		"BAM\x01":                                 "samtools view -h",
		"q 0 t 1 60 5M * 0 0 * *":                 `"t" has no @SQ`,
		samHeader + "q 0 t 99 60 5M * 0 0 * *":    "line 3: the alignment does not lie",
		samHeader + "q 0 t 1 60 5Z * 0 0 * *":     "line 3: CIGAR",
		"\n" + pafStart + "cg:Z:5M":               "line 2: the CIGAR does not fit",
		strings.Replace(pafStart, "36", "-36", 1): `"-36" is not`,
	} {
		if _, err := ReadAlignments(strings.NewReader(tabs(text))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestIdentityInWindows(t *testing.T) {
	a := read(t, "q 100 0 20 + t 100 0 20 18 20 60\n"+ // no CIGAR
		"q 100 20 40 + t 100 20 40 19 20 60 cg:Z:20M\n"+
		"q 100 40 85 + t 100 60 100 39 45 60 cg:Z:10=5I20=1X9=\n")
	w := newWindows(100)
	for _, r := range a.records {
		w.addRecord(&r, 0)
	}
	all, lowest := w.identities()
	if got := fmt.Sprintf("%.1f %.1f", all, lowest); got != "[90.0 95.0 NaN 80.0 95.0] 80.0" {
		t.Errorf("got %s", got)
	}
}

// render returns the SVG's labels, and a reader of the PNG's colours by point.
func render(t *testing.T, p *Picture) (labels []string, colorAt func(point) color.Color) {
	t.Helper()
	var svg, raster bytes.Buffer
	if err := p.WriteSVG(&svg); err != nil {
		t.Fatal(err)
	}
	var parsed struct {
		Text []string `xml:"text"`
	}
	if err := xml.Unmarshal(svg.Bytes(), &parsed); err != nil {
		t.Fatal(err)
	}
	if err := p.WritePNG(&raster); err != nil {
		t.Fatal(err)
	}
	img, err := png.Decode(&raster)
	if err != nil {
		t.Fatal(err)
	}
	return parsed.Text, func(at point) color.Color { return color.RGBAModel.Convert(img.At(pixel(at).X, pixel(at).Y)) }
}

func TestDotPlotOrdersADraftAlongTheTarget(t *testing.T) {
	p, err := DotPlot(read(t, "<late>&\x01 500 0 500 - t 1000 500 1000 500 500 60\nearly 500 0 500 + t 1000 0 500 490 500 60\n"))
	if err != nil {
		t.Fatal(err)
	}
	labels, colorAt := render(t, p)
	for _, want := range []string{"<late>&?", "early", "t", "query, 2 sequences (bp)", "target (bp)", "98.0", "1000"} {
		if !slices.Contains(labels, want) {
			t.Errorf("%q is not among %q", want, labels)
		}
	}
	for at, want := range map[point]color.RGBA{{0.1, 0.1}: blue, {0.6, 0.9}: vermilion, {0.6, 0.6}: white} {
		if got := colorAt(point{dotsLeft + at.x*dotsSize, dotsBottom - at.y*dotsSize}); got != want {
			t.Errorf("the colour at %v is %v, want %v", at, got, want)
		}
	}
}

func matrixOf(n int, identity func(i, j int) float64) *table.Matrix {
	var m table.Matrix
	for i := range n {
		for j := i + 1; j < n; j++ {
			if value := identity(i, j); !math.IsNaN(value) {
				m.Add(&table.Row{Target: fmt.Sprint("g", i), Query: fmt.Sprint("g", j), Comparison: genome.Comparison{Identity: value}})
			}
		}
	}
	return &m
}

func TestHeatMapOrder(t *testing.T) {
	for want, identity := range map[string]func(i, j int) float64{
		// Odd and even genomes are two species.
		"g0 g2 g4 g1 g3 g0 g2 g4 g1 g3": func(i, j int) float64 { return 0.99 * float64(1-(i+j)%2) },
		// g0 is a reference, and later genomes are closer to it.
		"g4 g3 g2 g1 g0": func(i, j int) float64 { return []float64{0.9 + float64(j)/100, math.NaN()}[min(i, 1)] },
	} {
		p, err := HeatMap(matrixOf(5, identity))
		if err != nil {
			t.Fatal(err)
		}
		labels, _ := render(t, p)
		if got := strings.Join(slices.DeleteFunc(labels, func(l string) bool { return l[0] != 'g' }), " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestHeatMapOfManyGenomesIsBounded(t *testing.T) {
	p, err := HeatMap(matrixOf(mostCells+20, func(i, j int) float64 { return 1 - float64(j-i)/1e4 }))
	if err != nil {
		t.Fatal(err)
	}
	if len(p.boxes) > mostCells*mostCells || p.width > 1.5*longestSide {
		t.Errorf("%d boxes, %g wide", len(p.boxes), p.width)
	}
}

// In UPGMA each fork stands at the mean distance between its two sides, and no
// lower than the forks under it.
func TestClusterIsAverageLinkage(t *testing.T) {
	const n = 40
	random := seqtest.New(1)
	var places [n]point
	for i := range places {
		places[i] = point{float64(random.IntN(6)), float64(random.IntN(6))} // with ties
	}
	distance := func(i, j int) float64 { return math.Hypot(places[i].x-places[j].x, places[i].y-places[j].y) }
	root := cluster(n, distance)
	if leaves := root.leaves(); len(leaves) != n || len(slices.Compact(slices.Sorted(slices.Values(leaves)))) != n {
		t.Fatalf("the leaves are %v", leaves)
	}
	for forks := []*tree{root}; len(forks) > 0; forks = forks[1:] {
		fork, sum := forks[0], 0.0
		if fork.left == nil {
			continue
		}
		for _, i := range fork.left.leaves() {
			for _, j := range fork.right.leaves() {
				sum += distance(i, j)
			}
		}
		mean := sum / float64(fork.left.size*fork.right.size)
		if math.Abs(mean-float64(fork.distance)) > 1e-4 || fork.distance+1e-4 < max(fork.left.distance, fork.right.distance) {
			t.Errorf("a fork at %g joins sides %g apart", fork.distance, mean)
		}
		forks = append(forks, fork.left, fork.right)
	}
}

func FuzzDotPlot(f *testing.F) {
	for _, text := range sameAlignment {
		f.Add(tabs(text))
	}
	f.Fuzz(func(t *testing.T, text string) {
		a, err := ReadAlignments(strings.NewReader(text))
		if err != nil || len(a.records) == 0 {
			return
		}
		p, err := DotPlot(a)
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range p.strokes {
			for _, at := range slices.Concat(s.lines...) {
				if !(0 <= at.x && at.x <= p.width && 0 <= at.y && at.y <= p.height) {
					t.Fatalf("%v is outside the picture", at)
				}
			}
		}
	})
}
