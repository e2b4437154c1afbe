package plot

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/cmd/internal/table"
)

func TestDotPlotNamesShortContigs(t *testing.T) {
	for _, c := range []struct {
		lengths []int
		named   int
	}{
		{[]int{5_000_000, 90_000, 4000, 2000}, 4},
		{slices.Repeat([]int{230_000, 1_500_000, 300_000, 800_000}, 4), 16},
		{append(slices.Repeat([]int{500}, 300), 900_000, 700, 800), 3},
	} {
		var paf strings.Builder
		for i, n := range c.lengths {
			fmt.Fprintf(&paf, "NC_0011%d.1q %[2]d 0 %[2]d + NC_0011%[1]d.1t %[2]d 0 %[2]d %[2]d %[2]d 60\n", i, n)
		}
		p, err := DotPlot(read(t, paf.String()))
		if err != nil {
			t.Fatal(err)
		}
		names := slices.DeleteFunc(slices.Clone(p.labels), func(l label) bool { return !strings.HasPrefix(l.text, "NC_") })
		if len(names) != 2*c.named {
			t.Errorf("%d names for %d contigs, want %d on each axis", len(names), len(c.lengths), c.named)
		}
		for i, a := range names {
			if a.upright && a.at.y < textWidth(a.text) || !a.upright && a.at.x+textWidth(a.text) > p.width {
				t.Errorf("%s runs off the picture", a.text)
			}
			for _, b := range names[:i] {
				if a.upright == b.upright && math.Hypot(a.at.x-b.at.x, a.at.y-b.at.y) < fontSize {
					t.Errorf("%s covers %s", a.text, b.text)
				}
			}
		}
	}
}

func TestHeatMapRoundsIdentities(t *testing.T) {
	for identity, want := range map[float64]string{0.99927: "99.93", 0.99924: "99.92", 0.99999: ">99.99"} {
		p, err := HeatMap(matrixOf(2, func(_, _ int) float64 { return identity }))
		if err != nil {
			t.Fatal(err)
		}
		if labels, _ := render(t, p); !slices.Equal(labels[:2], []string{"100.00", want}) {
			t.Errorf("%g is among %q", identity, labels)
		}
	}
}

// A distance of 1 is no unrelated pair here.
func TestHeatMapOfSNPs(t *testing.T) {
	m, err := table.ReadSNPs(strings.NewReader(tabs("snps a b c\na 0 70 1\nb 70 0 69\nc 1 69 0\n")))
	if err != nil {
		t.Fatal(err)
	}
	p, err := HeatMap(m)
	if err != nil {
		t.Fatal(err)
	}
	labels, _ := render(t, p)
	if got, want := strings.Join(labels, " "), "0 1 70 1 0 69 70 69 0 a c b a c b SNPs 0 20 40 60 80"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if same, far := p.boxes[0].color, p.boxes[2].color; same != shade(1) || far != shade(0.125) {
		t.Errorf("the cells are %v and %v", same, far)
	}
}
