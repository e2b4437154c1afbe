package output

import (
	"io"
	"syscall"

	"golang.org/x/sys/unix"
)

// widenPipe enlarges the buffer of a sink that is a pipe. At the usual 64 KiB,
// waking the reader for each batch can take longer than aligning it.
func widenPipe(sink io.Writer) {
	file, ok := sink.(syscall.Conn)
	if !ok {
		return
	}
	// Anything but a pipe refuses, and so may a pipe; the output is the same.
	if raw, err := file.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { _, _ = unix.FcntlInt(fd, unix.F_SETPIPE_SZ, 1<<20) })
	}
}
