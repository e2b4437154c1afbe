package output

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/bandalign/bandalign/cmd/internal/input"
)

// open returns the file to write for a path and, when that is a temporary one,
// where it belongs in the end.
func open(path string, inputs []string) (file *os.File, destination string, err error) {
	existing, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, "", err
	}
	if existing != nil {
		if existing.Mode().IsRegular() && isAmong(existing, inputs) {
			return nil, "", errors.New("it is also an input")
		}
		// Opening a regular file too keeps a rename from replacing a read-only one.
		file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil || !existing.Mode().IsRegular() || namesDescriptor(path) {
			return file, "", err
		}
		if err := file.Close(); err != nil {
			return nil, "", err
		}
	}
	destination = followLinks(path)
	directory, _ := filepath.Split(destination)
	temporary := fmt.Sprintf("%s.bandalign-%016x.tmp", directory, rand.Uint64())
	file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil && existing != nil {
		_ = file.Chmod(existing.Mode().Perm()) // Some file systems have no permissions.
	}
	return file, destination, err
}

func isAmong(file fs.FileInfo, paths []string) bool {
	for _, path := range paths {
		if other, err := input.Stat(path); err == nil && os.SameFile(file, other) {
			return true
		}
	}
	return false
}

// namesDescriptor reports whether a path stands for a file that the shell has
// opened, which must be written where it is.
func namesDescriptor(path string) bool {
	return strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/")
}

// followLinks returns what a symbolic link points at, even if that does not
// exist yet. Stat has ruled out a loop.
func followLinks(path string) string {
	for {
		link, err := os.Readlink(path)
		if err != nil {
			return path
		}
		if directory, _ := filepath.Split(path); !filepath.IsAbs(link) {
			link = directory + link
		}
		path = link
	}
}

// SamePath reports whether two outputs would end up in one place.
func SamePath(a, b string) bool {
	a, errA := filepath.Abs(followLinksOf(a))
	b, errB := filepath.Abs(followLinksOf(b))
	return errA == nil && errB == nil && a == b
}

func followLinksOf(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}
