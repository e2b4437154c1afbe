package main

import (
	"io"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/aligner"
)

func TestUsageErrorsAreOneLine(t *testing.T) {
	for line, want := range map[string]string{
		"":                                 "no command",
		"a.fa b.fa":                        `unknown command "a.fa"`,
		"align":                            "not 0 files",
		"align a b c d":                    "not 4 files",
		"align - -":                        "only one input",
		"align a --pairing all":            "needs a TARGET and a QUERY",
		"align a b --fast --exact":         "only one of",
		"align a b --paper-k 2":            "needs --paper",
		"align a b --paper --mode infix":   "global mode only",
		"align a b --mode local -A 0":      "need a match bonus",
		"align a b -O 1,2,3":               "--gap-open takes",
		"align a b -B 0 -E 0":              "--gap-extend takes",
		"align a b -B -1":                  "mismatch penalty",
		"align a b -x sr":                  "-x takes one of",
		"align a b --matrix BLOSUM63":      "BLOSUM62",
		"align a b --matrix PAM30 -A 1":    "a matrix replaces",
		"align a b -k -1":                  "-k cannot be negative",
		"align a b -t -1":                  "threads cannot be negative",
		"align a b -R ID:x":                "starts with @RG",
		"align a b --shard 0/2":            "--shard takes",
		"align a b -o x.cram":              "cannot write .cram",
		"distance a b -o x.sam.gz":         "cannot write .sam",
		"distance a b --eqx":               "unknown flag --eqx",
		"simulate --ps 2":                  "substitution probability",
		"simulate --alphabet AC>":          "FASTA reserves",
		"simulate --queries -":             "a file of its own",
		"completion tcsh":                  "name one shell",
		"align --generate-bash-completion": "unknown flag",
	} {
		if got := try(t, line); got.status != 2 || got.stdout != "" || strings.Count(got.stderr, "\n") != 1 || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: %+v, want %q", line, got, want)
		}
	}
}

func TestManualsCoverEveryFlag(t *testing.T) {
	man := strings.ReplaceAll(stdoutOf(t, "man"), `\-`, "-")
	bash, zsh, fish := stdoutOf(t, "completion bash"), stdoutOf(t, "completion zsh"), stdoutOf(t, "completion fish")
	for _, command := range newApp(io.Discard, io.Discard).Commands {
		help := stdoutOf(t, command.Name+" some.fa --help")
		if !strings.Contains(stdoutOf(t, "--help"), command.Name) || !strings.Contains(help, "Examples:") || help != stdoutOf(t, "help "+command.Name) {
			t.Errorf("the help of %s is unlisted or lacks examples", command.Name)
		}
		for _, flag := range command.Flags {
			for _, manual := range []string{help, man, bash, zsh, strings.NewReplacer(" -l ", " --", " -s ", " -").Replace(fish)} {
				if name := flag.Names()[0]; !strings.Contains(manual, "-"+name) {
					t.Errorf("%s --%s is missing from %.40q", command.Name, name, manual)
				}
			}
		}
	}
	if kernel, _ := aligner.Kernel(); !strings.Contains(stdoutOf(t, "--version"), "kernel "+kernel) {
		t.Error("--version does not name the kernel")
	}
}

func TestBashCompletion(t *testing.T) {
	got := shell(t, `eval "$(bandalign completion bash)"
		tab() { COMP_WORDS=(bandalign "$@") COMP_CWORD=$#; _bandalign || true; echo "${COMPREPLY[*]}"; }
		tab ali; tab align a.fa --stra; tab align --mode in; tab align -x asm2; tab align a.f`)
	if want := "align\n--strand\ninfix\nasm20"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFileNamedHelp(t *testing.T) {
	inFolderWith(t, "help", ">t\nAC\n", "h", ">q\nAG\n")
	if got := cut(stdoutOf(t, "distance help h"), 1, 2, 6); got != "q t 1" {
		t.Errorf("got %q", got)
	}
}
