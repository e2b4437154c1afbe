//go:build !noasm

package kernel

import (
	"io/fs"
	"maps"
	"os"
	"regexp"
	"strings"
	"testing"
)

// avo lists above each routine the extensions that its instructions need.
var routineHeader = regexp.MustCompile(`(?m)^(?:// Requires: (.*)\n)?TEXT ·(\w+)`)

func TestEveryInstructionIsCoveredByItsCheck(t *testing.T) {
	baseline := map[string]bool{"CMOV": true, "CPUID": true, "MMX+": true, "SSE": true, "SSE2": true}
	checked := map[string]map[string]bool{"": baseline, "AVX2": maps.Clone(baseline)}
	maps.Copy(checked["AVX2"], extensions(AVX2))
	checked["AVX512"] = maps.Clone(checked["AVX2"])
	maps.Copy(checked["AVX512"], extensions(AVX512))

	module, routines := os.DirFS("../../.."), 0
	err := fs.WalkDir(module, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".s") || strings.HasSuffix(path, "_arm64.s") {
			return err
		}
		text, err := fs.ReadFile(module, path)
		if !strings.HasPrefix(string(text), "// Code generated") {
			t.Errorf("%s is not avo's, so nothing says what it needs", path)
		}
		for _, header := range routineHeader.FindAllStringSubmatch(string(text), -1) {
			routines++
			kernel := regexp.MustCompile(`AVX2$|AVX512$`).FindString(header[2])
			for extension := range strings.FieldsSeq(strings.ReplaceAll(header[1], ",", "")) {
				if _, ok := checked[kernel][extension]; !ok {
					t.Errorf("%s: %s needs %s, which the check for %q lacks", path, header[2], extension, kernel)
				}
			}
		}
		return err
	})
	if err != nil || routines == 0 {
		t.Errorf("found %d routines: %v", routines, err)
	}
}
