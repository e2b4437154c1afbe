package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
)

const wheelTarget = "wheel"

// withoutImpossible leaves the wheel out of a full release on a machine that has only Go.
func withoutImpossible(targets []string) []string {
	for _, program := range []string{"python3", "cc"} {
		if _, err := exec.LookPath(program); slices.Equal(targets, allTargets) && (err != nil || runtime.GOOS == "windows") {
			fmt.Fprintln(os.Stderr, "release: warning: no wheel is built, since that needs python3 and cc, on Linux or macOS")
			return targets[:len(targets)-1]
		}
	}
	return targets
}

// wheel has pip build the one for this machine. A version that Python cannot take is left to git.
func (b *builder) wheel(string, []file) (name string, data []byte, err error) {
	var environment []string
	if number := regexp.MustCompile(`^v?(\d+(?:\.\d+)*(?:-?(?:a|b|rc)\.?\d+)?)$`).FindStringSubmatch(b.version); number != nil {
		environment = []string{"SETUPTOOLS_SCM_PRETEND_VERSION=" + number[1]}
	}
	dir := filepath.Join(b.scratch, wheelTarget)
	if _, err := output(environment, "python3", "-m", "pip", "wheel", "--quiet", "--disable-pip-version-check", "--no-deps", "--wheel-dir", dir, "."); err != nil {
		return "", nil, err
	}
	built, err := os.ReadDir(dir)
	if len(built) != 1 {
		return "", nil, errors.Join(fmt.Errorf("pip left %d files", len(built)), err)
	}
	data, err = os.ReadFile(filepath.Join(dir, built[0].Name()))
	return built[0].Name(), data, err
}
