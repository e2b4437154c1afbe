package cigar_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/cigar"
)

func parsed(t *testing.T, text string) cigar.Cigar {
	t.Helper()
	c, err := cigar.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"*": "*", "": "*",
		"3S10=1X2I4D7M": "3S10=1X2I4D7M",
		"5H2M0I3M1P4N":  "5M4D",
		"268435457D":    "268435455D2D",
	} {
		if got := parsed(t, text).String(); got != want {
			t.Errorf("Parse(%q) = %s, want %s", text, got, want)
		}
	}
	for text, want := range map[string]string{
		"M": "no length", "3M4": "no operation", "3?": "not an operation", "-1M": "not an operation", "2147483648M": "above",
	} {
		if _, err := cigar.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%q): error %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"*", "3S10=1X2I4D7M", "5H0M4N", "2147483647M1M", "12"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c, err := cigar.Parse(text)
		if err != nil {
			return
		}
		if again := parsed(t, c.String()); !slices.Equal(c, again) {
			t.Errorf("%q parsed as %v, and that as %v", text, c, again)
		}
		stats := c.Stats()
		if target, _ := c.AppendCollapsed(nil).Lengths(); target != stats.Columns()-stats.Inserted {
			t.Errorf("%v spans %d target letters, but has %+v", c, target, stats)
		}
	})
}
