package cigar_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/cigar"
)

func TestVerify(t *testing.T) {
	for text, want := range map[string]string{
		"2=1X1D1=1I": "",
		"3M1D2M":     "spans 6 target and 5 query",
		"3=1D1=1I":   "= is untrue of 'G' at target 2",
		"1=2X1D1=1S": "X is untrue of 'C' at target 1",
	} {
		err := parsed(t, text).Verify([]byte("ACGTA"), []byte("ACTAA"), nil)
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error %v, want %q", text, err, want)
		}
	}
	if err := parsed(t, "1=").Verify([]byte("N"), []byte("A"), func(t, _ byte) bool { return t == 'N' }); err != nil {
		t.Error(err)
	}
}

func TestSummaries(t *testing.T) {
	for _, test := range []struct{ cigar, target, query, collapsed, md, cs string }{
		{"*", "", "", "*", "0", ""},
		{"1S2=2X2D1X1I1=", "ACgtTTAC", "TACAAGGC", "1S4M2D1M1I1M", "2G0T0^TT0A1", ":2*ga*ta-tt*ag+g:1"},
		{"1D1I1D", "A0", "C", "1D1I1D", "0^A0^N0", "-a+c-n"},
	} {
		c := parsed(t, test.cigar)
		got := fmt.Sprintf("%v %s %s", c.AppendCollapsed(nil),
			c.AppendMD(nil, []byte(test.target)), c.AppendCS(nil, []byte(test.target), []byte(test.query)))
		if want := test.collapsed + " " + test.md + " " + test.cs; got != want {
			t.Errorf("%s: got %q, want %q", test.cigar, got, want)
		}
	}
	if gaps := parsed(t, "300000000D1I").Stats().Gaps; gaps != 2 {
		t.Errorf("a split deletion and an insertion are %d gaps, want 2", gaps)
	}
	if got, want := parsed(t, "200000000=1X200000000=1X300000000D").AppendCollapsed(nil).String(), "200000001M200000001M268435455D31564545D"; got != want {
		t.Errorf("runs too long for one operation became %s, want %s", got, want)
	}
}

func ExampleCigar_Stats() {
	c, err := cigar.Parse("5=1X4D10=")
	if err != nil {
		panic(err)
	}
	stats := c.Stats()
	fmt.Printf("%d edits, identity %.3f, gap-compressed %.3f\n", stats.Edits(), stats.Identity(), stats.GapCompressedIdentity())
	// Output: 5 edits, identity 0.750, gap-compressed 0.882
}
