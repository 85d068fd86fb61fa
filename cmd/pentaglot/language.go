package main

import (
	"os"
	"path/filepath"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/pipeline"
)

func languageNamed(name string) (*pipeline.Language, error) {
	if language := pipeline.Named(name); language != nil {
		return language, nil
	}
	return nil, usagef("unknown language %s: expected %s", diag.Quote(name), diag.Join(pipeline.Names(), "or"))
}

// language goes by --lang, or else by the extension.
func (f inputFlags) language(path string) (*pipeline.Language, error) {
	switch language := pipeline.ForFile(path); {
	case f.Lang != "":
		return languageNamed(f.Lang)
	case language != nil:
		return language, nil
	case path == "" || path == "-":
		return nil, usagef("name the program's language with --lang: %s", diag.Join(pipeline.Names(), "or"))
	}
	if _, err := os.Stat(path); err != nil {
		nearest := diag.Nearest(path, commandNames)
		if nearest != "" || filepath.Base(path) == path && filepath.Ext(path) == "" {
			return nil, unknownCommand(path, nearest)
		}
		return nil, unreadable(path, err)
	}
	return nil, usagef("cannot tell the language of %s from its extension; use --lang with %s", diag.Quote(path),
		diag.Join(pipeline.Names(), "or"))
}

func unknownCommand(word, nearest string) error {
	if nearest == "" {
		return usagef("%s is neither a command nor a file", diag.Quote(word))
	}
	return usagef("%s is neither a command nor a file; did you mean `%s`?", diag.Quote(word), nearest)
}
