//go:build unix

package output

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func noError(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// drafted returns a draft that holds "new", of a file that holds "older".
func drafted(t *testing.T, prepare func(path string)) *draft {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out")
	noError(t, os.WriteFile(path, []byte("older"), 0o640))
	prepare(path)
	file, d, err := open(path, nil)
	noError(t, err)
	t.Cleanup(d.discard)
	_, err = file.WriteString("new")
	noError(t, err)
	expectOnly(t, path, "older")
	return d
}

func expectOnly(t *testing.T, path, want string) {
	t.Helper()
	text, err := os.ReadFile(path)
	if entries, _ := os.ReadDir(filepath.Dir(path)); err != nil || len(entries) != 1 || string(text) != want {
		t.Errorf("%v holding %q (%v), want one file holding %q", entries, text, err, want)
	}
}

func TestOwnerAndModeAreKept(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can give a file away")
	}
	for way, change := range map[string]func(*draft){
		"renamed":  func(*draft) {},
		"in place": func(d *draft) { d.inPlace = true },
		// A file that once had a name cannot be linked, as on a file system without unnamed files.
		"copied": func(d *draft) {
			if name := d.destination + "2"; link(d.file, name) == nil {
				noError(t, os.Remove(name))
			}
		},
	} {
		d := drafted(t, func(path string) { noError(t, os.Chown(path, 123, 456)) })
		change(d)
		noError(t, d.publish(t.Context()))
		expectOnly(t, d.destination, "new")
		info, err := os.Stat(d.destination)
		noError(t, err)
		if stat := info.Sys().(*syscall.Stat_t); stat.Uid != 123 || stat.Gid != 456 || info.Mode() != d.existing.Mode() {
			t.Errorf("%s: owner %d:%d, mode %v", way, stat.Uid, stat.Gid, info.Mode())
		}
		if os.SameFile(info, d.existing) != (way == "in place") {
			t.Errorf("%s: the file was not put there in that way", way)
		}
	}
}

func TestResultOutlivesAFailureToPlaceIt(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	for fault, cause := range map[string]func(path string) error{
		"a directory takes the name": func(path string) error { return os.Mkdir(path, 0o700) },
		"the directory goes":         func(path string) error { return os.Remove(filepath.Dir(path)) },
	} {
		d := drafted(t, func(string) {})
		noError(t, os.Remove(d.destination))
		noError(t, cause(d.destination))
		err := d.publish(t.Context())
		if err == nil {
			t.Fatalf("%s: no error", fault)
		}
		_, kept, _ := strings.Cut(err.Error(), "the result is kept in ")
		if text, _ := os.ReadFile(kept); string(text) != "new" {
			t.Errorf("%s: %v, which holds %q", fault, err, text)
		}
	}
}
