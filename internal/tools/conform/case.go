// Package conform reads conformance archives and judges an implementation by
// them: one of our engines, in this process, or someone else's command. Load the
// cases, give them to a Runner, and write its Report.
package conform

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/rogpeppe/go-internal/txtar"

	"pentaglot/internal/pipeline"
)

// Case is one program and what must come of it.
type Case struct {
	// Name is FOLDER/ARCHIVE/CASE.
	Name     string
	Language *pipeline.Language
	// Main is the name of the program among Files.
	Main  string
	Files map[string][]byte

	Spec string
	// Reject is the line of the first error, "any", or empty if the program is accepted.
	Reject string
	// Warn is the same for the first warning. A program that has one is not run.
	Warn          string
	Status        int
	Stdin, Stdout string
	Stderr        []string
	Args          []string
	Engines       []string // all if empty
}

// HoldsOn reports whether the case applies to an engine.
func (c *Case) HoldsOn(engine string) bool {
	return len(c.Engines) == 0 || slices.Contains(c.Engines, engine)
}

// Runs reports whether the program is run, and not only checked.
func (c *Case) Runs() bool { return c.Reject == "" && c.Warn == "" }

var rulingNumber = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b(TO|GR|TY|LD|LZ|NU)\d+\b`) })

// Rulings lists the rulings that the case cites.
func (c *Case) Rulings() []string { return rulingNumber().FindAllString(c.Spec, -1) }

// Load reads every archive under a folder of fsys.
func Load(fsys fs.FS, root string) ([]*Case, error) {
	var cases []*Case
	err := fs.WalkDir(fsys, root, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || name != root && path.Ext(name) != ".txtar" {
			return err
		}
		data, err := fs.ReadFile(fsys, name)
		if err != nil {
			return err
		}
		more, err := parseArchive(path.Join(path.Base(path.Dir(name)), strings.TrimSuffix(path.Base(name), ".txtar")), data)
		cases = append(cases, more...)
		return err
	})
	return cases, err
}

// LoadPath reads an archive, or the archives under a folder, from disk.
func LoadPath(name string) ([]*Case, error) {
	if _, err := os.Stat(name); err != nil {
		return nil, err
	}
	absolute, err := filepath.Abs(name)
	if err != nil {
		return nil, err
	}
	// Cases are named after their archive's folder, so that must be inside the file system.
	above := filepath.Dir(filepath.Dir(absolute))
	inside, err := filepath.Rel(above, absolute)
	if err != nil {
		return nil, err
	}
	return Load(os.DirFS(above), filepath.ToSlash(inside))
}

func parseArchive(topic string, data []byte) ([]*Case, error) {
	var cases []*Case
	named := map[string]*Case{}
	for _, member := range txtar.Parse(data).Files {
		name, file, _ := strings.Cut(member.Name, "/")
		c := named[name]
		if c == nil {
			c = &Case{Name: topic + "/" + name, Files: map[string][]byte{}}
			named[name], cases = c, append(cases, c)
		}
		if _, repeated := c.Files[file]; repeated || !filepath.IsLocal(file) {
			return nil, fmt.Errorf("%s: the member %q is repeated, or is not CASE/FILE", topic, member.Name)
		}
		c.Files[file] = member.Data
	}
	for _, c := range cases {
		if err := c.interpretFiles(); err != nil {
			return nil, fmt.Errorf("%s: %w", c.Name, err)
		}
	}
	return cases, nil
}

func (c *Case) interpretFiles() error {
	for _, language := range pipeline.Languages {
		if _, found := c.Files["main"+language.Extension]; found {
			c.Language, c.Main = language, "main"+language.Extension
		}
	}
	c.Stdin, c.Stdout = string(c.Files["stdin"]), string(c.Files["stdout"])
	for line := range strings.Lines(string(c.Files["want"])) {
		key, text, _ := strings.Cut(strings.TrimSpace(line), ":")
		if err := c.want(key, strings.TrimSpace(text)); err != nil {
			return err
		}
	}
	switch {
	case c.Language == nil:
		return fmt.Errorf("no main program")
	case c.Spec == "":
		return fmt.Errorf("no want member with a spec line")
	case c.Warn != "" && (c.Status != 0 || c.Stdout != ""):
		return fmt.Errorf("a case with warn is accepted and not run, so it has no reject, exit or stdout")
	}
	return nil
}

func (c *Case) want(key, text string) (err error) {
	switch key {
	case "":
	case "spec":
		c.Spec = strings.TrimPrefix(c.Spec+"; "+text, "; ")
	case "reject":
		c.Reject, c.Status = cmp.Or(text, "any"), 1
	case "warn":
		c.Warn = cmp.Or(text, "any")
	case "exit":
		if c.Status, err = strconv.Atoi(text); err != nil {
			return fmt.Errorf("the status %q is not a number", text)
		}
	case "stderr":
		c.Stderr = append(c.Stderr, text)
	case "args":
		c.Args = append(c.Args, strings.Fields(text)...)
	case "engines":
		c.Engines = strings.Fields(text)
	default:
		return fmt.Errorf("unknown key %q in want", key)
	}
	return nil
}

// Write puts the case's files in a folder.
func (c *Case) Write(folder string) error {
	for name, data := range c.Files {
		name = filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(name, data, 0o666); err != nil {
			return err
		}
	}
	return nil
}
