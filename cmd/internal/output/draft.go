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
	// is closed to us, or we cannot give a file its owner or its access control list.
	inPlace bool
	// saved is the temporary name of the finished result, until that is published.
	saved string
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
	d.setRights(d.file)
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

// setRights gives a file the rights of the one that it is to replace. If it cannot, the
// file is private and the draft is to be copied in place.
func (d *draft) setRights(file *os.File) {
	if d.existing == nil {
		return
	}
	// The list comes before the mode, whose bits for the group are the list's mask.
	d.inPlace = d.inPlace || copyOwner(file, d.existing) != nil || copyACL(file, d.destination) != nil
	mode := d.existing.Mode().Perm()
	if d.inPlace {
		mode = 0o600
	}
	_ = file.Chmod(mode) // Some file systems have no permissions.
}

// save gives the draft a temporary name, once all of it is on the disk. If that fails but
// a copy can be made elsewhere, the error says where.
func (d *draft) save(ctx context.Context) error {
	name, err := d.saveBeside(ctx)
	if err == nil {
		d.saved = name
	} else if spare, spareErr := d.saveCopy(ctx, os.TempDir()); spareErr == nil {
		return keptIn(spare, err)
	}
	return err
}

// publish puts a saved draft at its destination: by a rename where that is possible, and
// else, as for a mount point, by copying. If both fail, the error says where it is kept.
func (d *draft) publish() error {
	if !d.inPlace {
		if err := os.Rename(d.saved, d.destination); err == nil {
			return nil
		} else if d.existing == nil {
			return keptIn(d.saved, err)
		}
	}
	if err := overwrite(d.destination, d.saved); err != nil {
		return keptIn(d.saved, err)
	}
	d.unsave()
	return nil
}

func (d *draft) unsave() {
	if d.saved != "" {
		_ = os.Remove(d.saved)
	}
}

func keptIn(path string, err error) error {
	return fmt.Errorf("%w; the result is kept in %s", cause(err), path)
}

func (d *draft) saveBeside(ctx context.Context) (string, error) {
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
	d.setRights(file)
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

// discard frees the draft. What it has saved stays.
func (d *draft) discard() {
	if _ = d.file.Close(); d.name != "" {
		_ = os.Remove(d.name)
	}
}
