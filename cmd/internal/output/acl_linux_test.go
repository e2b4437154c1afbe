package output

import (
	"bytes"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/sys/unix"
)

// oneUserACL lets the owner and user 123 read and write, and the group do nothing.
func oneUserACL() []byte {
	const version, owner, user, group, mask, others, nobody = 2, 1, 2, 4, 16, 32, 1<<32 - 1
	list := binary.LittleEndian.AppendUint32(nil, version)
	for _, entry := range [][3]uint64{{owner, 6, nobody}, {user, 6, 123}, {group, 0, nobody}, {mask, 6, nobody}, {others, 0, nobody}} {
		list = binary.LittleEndian.AppendUint64(list, entry[0]|entry[1]<<16|entry[2]<<32)
	}
	return list
}

func TestACLIsKept(t *testing.T) {
	for way, change := range waysToPublish(t) {
		for _, want := range [][]byte{oneUserACL(), nil} {
			d := drafted(t, func(path string) {
				name := posixACL
				if want == nil {
					// A new file would inherit what the old one lacks.
					path, name = filepath.Dir(path), "system.posix_acl_default"
				}
				if err := unix.Setxattr(path, name, oneUserACL(), 0); err != nil {
					t.Skip("no access control lists here:", err)
				}
			})
			change(d)
			noError(t, put(t, d))
			expectOnly(t, d.destination, "new")
			got := make([]byte, 100)
			size, err := unix.Getxattr(d.destination, posixACL, got)
			if !errors.Is(err, unix.ENODATA) {
				noError(t, err)
			}
			info, err := os.Stat(d.destination)
			if noError(t, err); !bytes.Equal(got[:max(size, 0)], want) || info.Mode() != d.existing.Mode() {
				t.Errorf("%s: list %x and mode %v, want %x and %v", way, got[:max(size, 0)], info.Mode(), want, d.existing.Mode())
			}
		}
	}
}
