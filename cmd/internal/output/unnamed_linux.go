package output

import (
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

// createUnnamed makes a file that link can name later. Not every file system can.
func createUnnamed(directory string) (*os.File, error) {
	return os.OpenFile(directory, os.O_RDWR|unix.O_TMPFILE, 0o666)
}

func link(file *os.File, name string) error {
	return unix.Linkat(unix.AT_FDCWD, "/proc/self/fd/"+strconv.Itoa(int(file.Fd())), unix.AT_FDCWD, name, unix.AT_SYMLINK_FOLLOW)
}
