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

func put(t *testing.T, d *draft) error {
	if err := d.save(t.Context()); err != nil {
		return err
	}
	return d.publish()
}

func waysToPublish(t *testing.T) map[string]func(*draft) {
	return map[string]func(*draft){
		"renamed":  func(*draft) {},
		"in place": func(d *draft) { d.inPlace = true },
		// A file that once had a name cannot be linked, as on a file system without unnamed files.
		"copied": func(d *draft) {
			if name := d.destination + "2"; link(d.file, name) == nil {
				noError(t, os.Remove(name))
			}
		},
	}
}

func TestOwnerAndModeAreKept(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can give a file away")
	}
	for way, change := range waysToPublish(t) {
		d := drafted(t, func(path string) { noError(t, os.Chown(path, 123, 456)) })
		change(d)
		noError(t, put(t, d))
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
		err := put(t, d)
		if err == nil {
			t.Fatalf("%s: no error", fault)
		}
		_, kept, _ := strings.Cut(err.Error(), "the result is kept in ")
		if text, _ := os.ReadFile(kept); string(text) != "new" {
			t.Errorf("%s: %v, which holds %q", fault, err, text)
		}
	}
}

func TestOneFailureReplacesNoFile(t *testing.T) {
	for stage, spoil := range map[string]func(second *File){
		"writing": func(f *File) { noError(t, f.file.Close()) },
		"saving":  func(f *File) { noError(t, os.Remove(filepath.Dir(f.name))) },
		"copying": func(f *File) { f.draft.inPlace = true },
	} {
		t.Setenv("TMPDIR", t.TempDir())
		var files []*File
		first, second := filepath.Join(t.TempDir(), "first"), filepath.Join(t.TempDir(), "second")
		noError(t, os.WriteFile(first, []byte("older"), 0o600))
		for _, path := range []string{first, second} {
			file, err := Create(t.Context(), path, Options{})
			noError(t, err)
			t.Cleanup(file.Abort)
			_, err = file.Write([]byte("new"))
			noError(t, err)
			files = append(files, file)
		}
		spoil(files[1])
		err := CommitAll(files...)
		if err == nil || !strings.Contains(err.Error(), "cannot write "+second) {
			t.Fatalf("%s: %v", stage, err)
		}
		if _, kept, found := strings.Cut(err.Error(), first+" is kept in "); found != (stage == "copying") {
			t.Errorf("%s: %v", stage, err)
		} else if found {
			noError(t, os.Remove(kept))
		}
		expectOnly(t, first, "older")
	}
}
