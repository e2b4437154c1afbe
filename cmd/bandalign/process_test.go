//go:build linux

package main

import (
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
)

func TestPipesDevicesAndSignals(t *testing.T) {
	inFolderWith(t)
	stdoutOf(t, "simulate -n 3000 -l 60 -o t.fa --queries q.fa")
	for name, test := range map[string][2]string{
		"pipes": {`
			bandalign align t.fa q.fa | grep -v ^@PG >want
			bandalign align <(gzip <t.fa) - <q.fa | grep -v ^@PG | cmp - want
			cat t.fa | bandalign align - <(cat q.fa) | grep -v ^@PG | cmp - want
			cat q.fa | bandalign distance --shard 2/3 t.fa - | wc -l`, "1001"},
		"head ends it quietly": {`
			bandalign align t.fa q.fa 2>said | head -c 3 || true
			bandalign align t.fa q.fa -o >(head -c 1 >/dev/null) 2>>said || true
			mkdir side; bandalign simulate -n 5000 --truth side/x.paf 2>>said | head -c 1 || true
			cat said; ls -A side`, "@HD>"},
		"FIFOs and devices": {`
			mkfifo fifo; wc -l <fifo & bandalign distance t.fa q.fa -o fifo; wait; test -p fifo
			echo kept >log; bandalign distance t.fa q.fa -o /dev/stdout >>log; head -n 1 log; wc -l <log`, "3001\nkept\n3002"},
		"full disk": {`
			bandalign distance t.fa q.fa 2>&1 >/dev/full || echo $?
			mkdir small; (trap '' XFSZ; ulimit -f 8; bandalign align t.fa q.fa -o small/x.bam 2>&1 || echo $?); ls -A small`,
			"bandalign: cannot write standard output: no space left on device\n1\nbandalign: cannot write small/x.bam: file too large\n1"},
		"standard input is not overwritten": {`
			bandalign distance t.fa - --format tsv -o q.fa <q.fa 2>&1 || echo $?`, "bandalign: cannot write q.fa: it is also an input\n1"},
		"links to descriptors": {`
			ln -s /dev/stdout to-stdout; ln -s to-stdout chain; ln -s /dev/fd fds
			for path in chain fds/1 /dev/./stdout; do
				{ echo first; bandalign distance t.fa q.fa -o $path; echo last; } >log
				sed -n '1p;3003p' log
			done`, strings.Repeat("\nfirst\nlast", 3)[1:]},
		// Job control keeps bash from starting the command with SIGINT ignored. The kernel
		// ends a process that is out of memory by SIGKILL.
		"signals during a blocked read": {`
			mkdir out; mkfifo stalled; exec 3<>stalled
			for signal in INT KILL; do
				set -m; bandalign align t.fa stalled -o out/x.sam & pid=$!; set +m
				until [[ $(ls -l /proc/$pid/fd) == *'/out/'* ]]; do sleep 0.01; done
				kill -$signal $pid; wait $pid || echo $?; ls -A out
			done`, "130\n137"},
	} {
		if got := shell(t, test[0]); got != test[1] {
			t.Errorf("%s: got %q, want %q", name, got, test[1])
		}
	}
}

func TestPipesNeverHang(t *testing.T) {
	// Each file overflows a pipe's buffer, and so blocks its writer.
	inFolderWith(t)
	stdoutOf(t, "simulate -n 1000 -l 100 -o t.fa --queries q.fa")
	got := shell(t, `
		mkfifo t q
		cat q.fa >q &
		cat t.fa >t &
		bandalign align t q | grep -vc '^@'`)
	if got != "1000" {
		t.Errorf("got %s records", got)
	}
	if runtime.GOOS == "linux" {
		if got := try(t, "align t ./t"); got.status != exitUsage || !strings.Contains(got.stderr, "is a pipe") {
			t.Errorf("one pipe as both inputs gives %+v", got)
		}
	}
}

func TestFilesThatCannotBeReplaced(t *testing.T) {
	needPrograms(t, "setpriv", "unshare")
	if os.Geteuid() != 0 {
		t.Skip("it takes root to make another user's file")
	}
	inFolderWith(t, "pair.fa", ">a\nAC\n>b\nAG\n")
	// Without its capabilities, root is a user like any other.
	got := shell(t, `
		mkdir -m 1777 sticky; mkdir -m 755 closed; mkdir spare
		for folder in sticky closed; do
			seq 100 >$folder/x; chmod 666 $folder/x; chown -R 123:456 $folder
			TMPDIR=spare setpriv --bounding-set -all --inh-caps -all bandalign distance pair.fa -o $folder/x
			echo $(ls -A $folder) $(ls -A spare) $(stat -c %u:%g $folder/x) $(cut -f 1 $folder/x)
		done`)
	if want := "x 123:456 query b\nx 123:456 query b"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	t.Run("a mount point", func(t *testing.T) {
		if exec.CommandContext(t.Context(), "unshare", "--mount", "true").Run() != nil {
			t.Skip("mounting is not allowed here")
		}
		got := shell(t, `
			mkdir mounted; seq 100 >real; touch mounted/x
			unshare --mount sh -c 'mount --bind real mounted/x && bandalign distance pair.fa -o mounted/x'
			echo $(ls -A mounted) $(cut -f 1 real)`)
		if got != "x query b" {
			t.Errorf("got %q", got)
		}
	})
}
