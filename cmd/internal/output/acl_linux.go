package output

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

const posixACL = "system.posix_acl_access"

// copyACL gives a file the access control list of the one at a path. If that has none,
// the file loses any that it inherited from its directory.
func copyACL(file *os.File, path string) error {
	const longestAttribute = 64 << 10
	list, descriptor := make([]byte, longestAttribute), int(file.Fd())
	for _, name := range []string{posixACL, "system.nfs4_acl"} {
		size, err := unix.Getxattr(path, name, list)
		switch {
		case err == nil:
			err = unix.Fsetxattr(descriptor, name, list[:size], 0)
		case errors.Is(err, unix.ENODATA):
			if err = unix.Fremovexattr(descriptor, name); errors.Is(err, unix.ENODATA) {
				err = nil
			}
		case errors.Is(err, errors.ErrUnsupported):
			err = nil
		}
		if err != nil {
			return err
		}
	}
	return nil
}
