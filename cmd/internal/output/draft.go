package output

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"syscall"
)

// draft is a regular file in the making. It has no name until it is whole, so that not
// even a killed process leaves it behind.
type draft struct {
	file *os.File
	// name is empty, except on systems that cannot remove an open file.
	name                   string
	directory, destination string
	// existing describes the file at the destination, or is nil.
	existing fs.FileInfo
	// inPlace is true when no new file can take the place of that one: its directory
	// is closed to us, or we cannot give a file its owner.
	inPlace bool
}

func newDraft(destination string, existing fs.FileInfo) (*draft, error) {
	d := &draft{directory: filepath.Dir(destination), destination: destination, existing: existing}
	err := d.create()
	if err != nil && existing != nil {
		d.directory, d.inPlace = os.TempDir(), true
		if spareErr := d.create(); spareErr != nil {
			return nil, fmt.Errorf("no temporary file can be made beside it (%w) or in %s (%w); TMPDIR names another place",
				cause(err), d.directory, cause(spareErr))
		}
	} else if err != nil {
		return nil, err
	}
	d.inPlace = d.inPlace || existing != nil && copyOwner(d.file, existing) != nil
	d.setMode(d.file)
	return d, nil
}

func (d *draft) create() (err error) {
	if d.file, err = createUnnamed(d.directory); err == nil {
		return nil
	}
	name := temporaryName(d.directory)
	if d.file, err = createNamed(name); err == nil && os.Remove(name) != nil {
		d.name = name
	}
	return err
}

func temporaryName(directory string) string {
	return filepath.Join(directory, fmt.Sprintf(".bandalign-%016x.tmp", rand.Uint64()))
}

func createNamed(name string) (*os.File, error) {
	return os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
}

// setMode ignores errors, for some file systems have no permissions.
func (d *draft) setMode(file *os.File) {
	if d.inPlace {
		_ = file.Chmod(0o600)
	} else if d.existing != nil {
		_ = file.Chmod(d.existing.Mode().Perm())
	}
}

// publish puts the draft at its destination: by a rename where that is possible, and
// else, as for a mount point, by copying. If both fail, the error says where it is kept.
func (d *draft) publish(ctx context.Context) error {
	saved, err := d.save(ctx)
	if err != nil {
		if saved, spareErr := d.saveCopy(ctx, os.TempDir()); spareErr == nil {
			return keptIn(saved, err)
		}
		return err
	}
	if ctx.Err() != nil {
		return errors.Join(ctx.Err(), os.Remove(saved))
	}
	if !d.inPlace {
		if err = os.Rename(saved, d.destination); err == nil {
			return nil
		} else if d.existing == nil {
			return keptIn(saved, err)
		}
	}
	if err := overwrite(d.destination, saved); err != nil {
		return keptIn(saved, err)
	}
	_ = os.Remove(saved) // The result is in place.
	return nil
}

func keptIn(path string, err error) error {
	return fmt.Errorf("%w; the result is kept in %s", cause(err), path)
}

// save gives the draft a temporary name, once all of it is on the disk.
func (d *draft) save(ctx context.Context) (string, error) {
	if name := d.name; name != "" {
		if err := syncAndClose(d.file); err != nil {
			return "", err
		}
		d.name = ""
		return name, nil
	}
	if err := syncFile(d.file); err != nil {
		return "", err
	}
	if name := temporaryName(d.directory); link(d.file, name) == nil {
		return name, nil
	}
	return d.saveCopy(ctx, d.directory)
}

func (d *draft) saveCopy(ctx context.Context, directory string) (string, error) {
	if _, err := d.file.Seek(0, io.SeekStart); err != nil {
		return "", err
	}
	name := temporaryName(directory)
	file, err := createNamed(name)
	if err != nil {
		return "", err
	}
	defer context.AfterFunc(ctx, func() { _ = os.Remove(name) })()
	if d.existing != nil && !d.inPlace {
		d.inPlace = copyOwner(file, d.existing) != nil
	}
	d.setMode(file)
	_, err = io.Copy(file, d.file)
	if err = cmp.Or(err, syncAndClose(file), ctx.Err()); err != nil {
		_ = os.Remove(name)
	}
	return name, err
}

func overwrite(path, sourcePath string) error {
	source, err := os.Open(sourcePath)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }() // It is only read.
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, source)
	return cmp.Or(err, syncAndClose(file))
}

func syncAndClose(file *os.File) error { return cmp.Or(syncFile(file), file.Close()) }

// syncFile does without on a file system that cannot sync.
func syncFile(file *os.File) error {
	if err := file.Sync(); !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, syscall.EINVAL) {
		return err
	}
	return nil
}

// discard frees the draft. What publish has saved stays.
func (d *draft) discard() {
	if _ = d.file.Close(); d.name != "" {
		_ = os.Remove(d.name)
	}
}
