package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"pentaglot/internal/pipeline"
)

// expand replaces each folder by the programs under it, leaving out hidden
// folders, and adds "" for the text of -e.
func (f inputFlags) expand(paths []string) ([]string, error) {
	var files []string
	if f.Eval != nil {
		files = append(files, "")
	} else if len(paths) == 0 {
		return nil, usagef("give files or folders, - for standard input, or -e TEXT")
	}
	for _, root := range paths {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			files = append(files, root)
			continue
		}
		err := fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
			switch language := pipeline.ForFile(path); {
			case err != nil:
				return err
			case entry.IsDir() && path != "." && strings.HasPrefix(entry.Name(), "."):
				return fs.SkipDir
			case !entry.IsDir() && language != nil && (f.Lang == "" || language == pipeline.Named(f.Lang)):
				files = append(files, filepath.Join(root, path))
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}
