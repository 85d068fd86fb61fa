package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"pentaglot/internal/pipeline"
)

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh" help:"bash or zsh."`
}

func (*completionCommand) Help() string {
	return `Examples, for ~/.bashrc and for ~/.zshrc after compinit:

  source <(pentaglot completion bash)
  source <(pentaglot completion zsh)`
}

// The two shells share the function that finds the words, which is made from the live flags.
const (
	wordsFunction = `# Prints the words that can follow, given the command, the previous word and the current one.
_pentaglot_words() {
  case "$1 $2" in
%s  esac
  case "$1 $3" in
%s  esac
  [ -z "$1" ] && echo "%s"
  echo FILES
}
`
	bashScript = `%s_pentaglot() {
  local command= previous=${COMP_WORDS[COMP_CWORD-1]} current=${COMP_WORDS[COMP_CWORD]} words
  [ "$COMP_CWORD" -gt 1 ] && command=${COMP_WORDS[1]}
  [ "$previous" = = ] && previous=${COMP_WORDS[COMP_CWORD-2]}
  [ "$current" = = ] && current=
  words=$(_pentaglot_words "$command" "$previous" "$current")
  COMPREPLY=($(compgen -W "${words%%FILES}" -- "$current"))
}
complete -o default -F _pentaglot pentaglot
`
	zshScript = `#compdef pentaglot
%s_pentaglot() {
  local command= found
  (( CURRENT > 2 )) && command=$words[2]
  found=$(_pentaglot_words "$command" "$words[CURRENT-1]" "$words[CURRENT]")
  compadd -- ${=found%%FILES}
  [[ $found != *FILES ]] || _files
}
if [[ $funcstack[1] = _pentaglot ]]; then _pentaglot; else compdef _pentaglot pentaglot; fi
`
)

func (k *completionCommand) Run(c *console) error {
	var values, flags strings.Builder
	var names []string
	arm := func(b *strings.Builder, pattern string, words []string) {
		words = slices.DeleteFunc(words, func(word string) bool { return word == "" })
		if len(words) > 0 {
			fmt.Fprintf(b, "    %s) echo '%s'; return ;;\n", pattern, strings.Join(words, " "))
		}
	}
	model := newParser(c, nil).Model
	// The default command goes last, as its patterns match whatever the first word is.
	for _, node := range slices.Backward(model.Children) {
		names = append(names, node.Name)
		command := node.Name
		if node == model.DefaultCmd {
			command = "*"
		}
		spellings := []string{"--help"}
		for _, flag := range node.Flags {
			if !flag.Hidden {
				spellings = append(spellings, "--"+flag.Name)
				arm(&values, command+"' --"+flag.Name+"'", choices(flag.Value))
			}
		}
		for _, argument := range node.Positional {
			arm(&values, "'"+node.Name+" "+node.Name+"'", choices(argument))
		}
		arm(&flags, command+"' -'*", spellings)
	}
	words := fmt.Sprintf(wordsFunction, &values, &flags, strings.Join(names, " "))
	if k.Shell == "bash" {
		return c.print(fmt.Sprintf(bashScript, words))
	}
	return c.print(fmt.Sprintf(zshScript, words))
}

func choices(v *kong.Value) []string {
	if v.Name == "lang" || v.Name == "language" {
		return pipeline.Names()
	}
	if v.Name == "command" {
		return slices.Collect(commandNames)
	}
	return v.EnumSlice()
}
