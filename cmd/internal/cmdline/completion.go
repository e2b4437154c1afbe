package cmdline

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

// Completions maps each shell to the writer of its script. The scripts are
// static: those of urfave/cli run the program on Tab, and after "--" that starts
// the real command, which could overwrite its output.
var Completions = map[string]func(*cli.App) string{"bash": bashCompletion, "zsh": zshCompletion, "fish": fishCompletion}

func bashCompletion(app *cli.App) string {
	var names, cases []string
	for _, command := range app.VisibleCommands() {
		names = append(names, command.Name)
		var spellings []string
		for _, f := range flagsOf(command.Flags) {
			if spellings = append(spellings, f.spellings...); f.choices != nil {
				label := command.Name + ":" + strings.Join(f.spellings, ":*|"+command.Name+":") + ":*"
				cases = append(cases, fmt.Sprintf("%s) words=%q ;;", label, strings.Join(f.choices, " ")))
			}
		}
		cases = append(cases, fmt.Sprintf("%s:*:-*) words=%q ;;", command.Name, strings.Join(spellings, " ")))
	}
	return fmt.Sprintf(`_%[1]s() {
  local current=${COMP_WORDS[COMP_CWORD]} words=
  case ${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD-1]}:$current in
    %[3]s
  esac
  ((COMP_CWORD == 1)) && words="%[2]s --help --version"
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _%[1]s %[1]s
`, app.Name, strings.Join(names, " "), strings.Join(cases, "\n    "))
}

func zshCompletion(app *cli.App) string {
	var commands, cases []string
	escape := strings.NewReplacer("[", `\[`, "]", `\]`, `\`, `\\`, ":", `\:`)
	for _, command := range app.VisibleCommands() {
		commands = append(commands, Quote(command.Name+":"+command.Usage))
		specs := []string{"'*:file:_files'"}
		for _, f := range flagsOf(command.Flags) {
			value := ""
			switch {
			case f.choices != nil:
				value = ":value:(" + strings.Join(f.choices, " ") + ")"
			case f.placeholder != "":
				value = ":value:_files"
			}
			for _, spelling := range f.spellings {
				specs = append(specs, Quote(spelling+"["+escape.Replace(f.usage)+"]"+value))
			}
		}
		cases = append(cases, command.Name+") _arguments \\\n    "+strings.Join(specs, " \\\n    ")+" ;;")
	}
	return fmt.Sprintf(`#compdef %[1]s
_%[1]s() {
  if ((CURRENT == 2)); then
    local -a names=(%[2]s)
    _describe command names
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
  %[3]s
  esac
}
if [[ $funcstack[1] == _%[1]s ]]; then _%[1]s "$@"; else compdef _%[1]s %[1]s; fi
`, app.Name, strings.Join(commands, " "), strings.Join(cases, "\n  "))
}

func fishCompletion(app *cli.App) string {
	var script strings.Builder
	for _, command := range app.VisibleCommands() {
		fmt.Fprintf(&script, "complete -c %s -n __fish_use_subcommand -f -a %s -d %s\n", app.Name, command.Name, Quote(command.Usage))
		for _, f := range flagsOf(command.Flags) {
			fmt.Fprintf(&script, "complete -c %s -n '__fish_seen_subcommand_from %s'", app.Name, command.Name)
			for _, spelling := range f.spellings {
				if long, isLong := strings.CutPrefix(spelling, "--"); isLong {
					fmt.Fprintf(&script, " -l %s", long)
				} else {
					fmt.Fprintf(&script, " -s %s", spelling[1:])
				}
			}
			if f.choices != nil {
				fmt.Fprintf(&script, " -x -a %s", Quote(strings.Join(f.choices, " ")))
			} else if f.placeholder != "" {
				script.WriteString(" -r")
			}
			fmt.Fprintf(&script, " -d %s\n", Quote(f.usage))
		}
	}
	return script.String()
}

// Quote returns a word as a shell must be given it.
func Quote(word string) string {
	if word != "" && !strings.ContainsAny(word, " \t\n\\'\"`$&|;<>()[]{}*?!#~^") {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
