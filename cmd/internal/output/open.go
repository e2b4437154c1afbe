package output

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/bandalign/bandalign/cmd/internal/input"
)

// open returns the file to write for a path and, unless that is written directly,
// the draft that it belongs to.
func open(path string, inputs []string) (*os.File, *draft, error) {
	existing, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, nil, err
	}
	if existing != nil && existing.Mode().IsRegular() && isAmong(existing, inputs) {
		return nil, nil, errors.New("it is also an input")
	}
	destination := resolve(path)
	if descriptor, ok := ownDescriptor(destination); ok && existing != nil {
		// Opening it anew would not move the shell's offset, and its next write would
		// fall on ours.
		file, err := duplicate(descriptor, path)
		return file, nil, err
	}
	if existing != nil {
		// Opening a regular file too keeps a rename from replacing a read-only one.
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil || !existing.Mode().IsRegular() || namesDescriptor(destination) {
			return file, nil, err
		}
		if err := file.Close(); err != nil {
			return nil, nil, err
		}
	}
	d, err := newDraft(destination, existing)
	if err != nil {
		return nil, nil, err
	}
	return d.file, d, nil
}

func isAmong(file fs.FileInfo, paths []string) bool {
	for _, path := range paths {
		if other, err := input.Stat(path); err == nil && os.SameFile(file, other) {
			return true
		}
	}
	return false
}

// namesDescriptor reports whether a resolved path stands for a file that some process
// has open, which must be written where it is.
func namesDescriptor(path string) bool {
	return strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/")
}

// ownDescriptor returns the descriptor of this process that a resolved path stands for.
func ownDescriptor(path string) (int, bool) {
	directory, name := filepath.Split(path)
	descriptor, err := strconv.Atoi(name)
	return descriptor, err == nil && (directory == "/dev/fd/" || directory == "/proc/"+strconv.Itoa(os.Getpid())+"/fd/")
}

// resolve follows symbolic links, even to what does not exist yet, but stops at the
// name of a descriptor.
func resolve(path string) string {
	const mostLinks = 255
	for range mostLinks {
		path = withRealDirectory(path)
		link, err := os.Readlink(path)
		if err != nil || namesDescriptor(path) {
			break
		}
		// Joining would clean the link's "..", which may follow another link.
		if directory, _ := filepath.Split(path); !filepath.IsAbs(link) {
			link = directory + link
		}
		path = link
	}
	return path
}

// withRealDirectory makes a path's directory absolute and free of links, if it can.
func withRealDirectory(path string) string {
	directory, name := filepath.Split(path)
	directory, err := filepath.EvalSymlinks(directory + ".")
	if err == nil && !filepath.IsAbs(directory) {
		var here string
		if here, err = os.Getwd(); err == nil {
			directory, err = filepath.EvalSymlinks(here + string(filepath.Separator) + directory)
		}
	}
	if err != nil || name == "" {
		return path
	}
	return filepath.Join(directory, name)
}

// SamePath reports whether two outputs would end up in one place.
func SamePath(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	a, b = resolve(a), resolve(b)
	return a == b || (namesDescriptor(a) || namesDescriptor(b)) && errA == nil && errB == nil && infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
}
