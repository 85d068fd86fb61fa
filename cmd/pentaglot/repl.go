package main

import (
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/tools/repl"
)

type replCommand struct {
	Language string `arg:"" name:"lang" help:"One of ${languages}."`
	frontend.Options
}

func (*replCommand) Help() string {
	return `Examples:

  pentaglot repl taytsh
  echo '1 + 2' | pentaglot repl toy`
}

func (r *replCommand) Run(c *console) error {
	language, err := languageNamed(r.Language)
	if err != nil {
		return err
	}
	session := repl.Session{Language: language, Options: r.Options, Host: c.host("repl", nil), Style: c.style()}
	status, err := session.Run(isTerminal(c.stdin) && isTerminal(c.stdout))
	if err != nil {
		return err
	}
	return exitStatus(status)
}
