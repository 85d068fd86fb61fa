package main

import "runtime/debug"

type versionCommand struct{}

func (*versionCommand) Help() string {
	return `Example:

  pentaglot version`
}

func (*versionCommand) Run(c *console) error { return c.print(version() + "\n") }

// commit is set by the release script, for builds without Go's own stamp.
var commit string

func version() string {
	number, revision, dirty := "(devel)", commit, ""
	if info, ok := debug.ReadBuildInfo(); ok {
		if info.Main.Version != "" {
			number = info.Main.Version
		}
		for _, setting := range info.Settings {
			switch {
			case setting.Key == "vcs.revision":
				revision = setting.Value
			case setting.Key == "vcs.modified" && setting.Value == "true":
				dirty = ", modified"
			}
		}
	}
	if revision == "" {
		revision = "unknown"
	}
	return "pentaglot " + number + " (commit " + revision + dirty + ")"
}
