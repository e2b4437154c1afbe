package format_test

import (
	"strings"
	"testing"

	"github.com/bandalign/bandalign/seqio/format"
)

var cells = map[string]string{
	"plain": "plain", "a=b": "a=b", "'quoted'": "'quoted'", "-": "-", "": "",
	"=1+1": "'=1+1", "+7": "'+7", "-ve_control": "'-ve_control", "@SUM(A1)": "'@SUM(A1)",
	"'=1": "''=1", `5"`: `"5"""`, `=T("a")`: `"'=T(""a"")"`,
}

func TestCells(t *testing.T) {
	for name, want := range cells {
		if got := string(format.AppendCell(nil, name)); got != want {
			t.Errorf("%s is written as %s, want %s", name, got, want)
		}
	}
}

func FuzzCell(f *testing.F) {
	for name := range cells {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		cell := string(format.AppendCell(nil, name))
		if back := format.ParseCell(cell); back != name || len(cell) > 1 && strings.ContainsAny(cell[:1], "=+-@") {
			t.Errorf("%q is written as %q and read as %q", name, cell, back)
		}
	})
}
