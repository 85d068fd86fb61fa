package nurllib_test

import (
	"cmp"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"pentaglot/interp"
)

func TestPaths(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("filepath.Rel would give backslashes")
	}
	tr := newTrial()
	for range 1000 {
		name, other := tr.text(7, "/", "/", ".", "..", "a", "b.c"), tr.text(5, "/", "..", "a", "b")
		clean := path.Clean(name)
		folder, base := path.Split(name)
		if folder != "" {
			folder = cmp.Or(strings.TrimRight(folder, "/"), "/")
		}
		way, err := filepath.Rel(name, other)
		if way = path.Clean(way); err != nil {
			way = "none"
		}
		joined := path.Clean(path.Join(name, other))
		if path.IsAbs(other) {
			joined = path.Clean(other)
		}
		extension := strings.TrimPrefix(path.Ext(base[min(1, len(base)):]), ".")
		last := strings.TrimPrefix(path.Base(clean), "/")
		tr.ask(parts(clean, path.Dir(clean), last, folder, base, extension, joined, way), name, other)
	}
	tr.run(t, `$ 'stdlib/std/path.nu'
@ answer → v {
    : name ( path_new ( word ) )
    : other ( path_new ( word ) )
    : clean @ Path { ( path_normalize ( path_str name ) ) }
    : joined ( path_push name ( path_str other ) )
    ( say . ( path_clone clean ) inner )
    ( say . ( path_parent clean ) inner )
    ( say . ( path_name clean ) inner )
    ( say ( path_dirname ( path_str name ) ) )
    ( say ( path_basename ( path_str name ) ) )
    ( say ( path_extension ( path_str name ) ) )
    ( say ( path_normalize ( path_str joined ) ) )
    ?? ( path_relative_to name other ) { T way → ( say . way inner )  F → ( nurl_print 'none' ) }
    ( path_free clean ) ( path_free name ) ( path_free other ) ( path_free joined )
}`)
}

func TestGlob(t *testing.T) {
	tr, files, folder := newTrial(), fstest.MapFS{}, t.TempDir()
	for range 40 {
		files[tr.text(1, "ad/", "bd/")+"a"+tr.text(4, "a", "b", "c", "-")] = &fstest.MapFile{}
	}
	if err := os.CopyFS(folder, files); err != nil {
		t.Fatal(err)
	}
	for range 300 {
		pattern := tr.text(1, "*/", "?d/", "ad/") + "?" +
			tr.text(4, "a", "b", "*a", "*?", "?", "[a-b]", "[^a]", "[bc]") + tr.text(1, "*")
		found, err := fs.Glob(files, pattern)
		if err != nil {
			t.Fatal(err)
		}
		tr.ask(strings.Join(found, " "), pattern)
	}
	tr.runOn(t, interp.Host{Files: true, Dir: folder}, `$ 'stdlib/std/fs.nu'
@ answer → v { ( vec_free_with [String] \ ( fs_glob ( word ) ) \ String path → v { ( say path ) } ) }`)
}

const outcomes = `$ 'stdlib/std/fs.nu' $ 'stdlib/ext/env.nu'
@ outcome [A] !A IoErr result → v { ( printf '%s, ' ?? result { T → 'done'  F why → ( io_err_msg why ) } ) }
@ done !v IoErr result → v { ( printf '%s, ' ?? result { T → 'done'  F why → ( io_err_msg why ) } ) }
`

func TestFilesNeedLeave(t *testing.T) {
	folder, tr := t.TempDir(), newTrial()
	if err := os.CopyFS(folder, fstest.MapFS{"d/file": {Data: []byte("kept")}}); err != nil {
		t.Fatal(err)
	}
	tr.ask(strings.Repeat("permission denied, ", 17)+"i/o error, 0 0 0 -1 unset", "")
	tr.runOn(t, interp.Host{Dir: folder}, outcomes+`
@ answer → v {
    ( word )
    ( outcome [String] ( read_file 'd/file' ) ) ( outcome [( Vec u )] ( read_file_bytes 'd/file' ) )
    ( outcome [File] ( file_open 'd/file' ) ) ( outcome [i] ( file_size 'd/file' ) )
    ( outcome [( Vec String )] ( dir_list 'd' ) ) ( outcome [String] ( fs_tempfile 'd' 't' ) )
    ( done ( write_file 'd/file' '' ) ) ( done ( append_file 'new' '' ) ) ( done ( file_delete 'd/file' ) )
    ( done ( dir_create 'new' ) ) ( done ( dir_create_all 'new/below' ) )
    ( done ( dir_remove 'd' ) ) ( done ( dir_remove_all 'd' ) )
    ( done ( fs_rename 'd' 'new' ) ) ( done ( fs_copy_file 'd/file' 'new' ) ) ( done ( fs_symlink 'd' 'new' ) )
    ( done ( env_chdir 'd' ) ) ( outcome [String] ( env_cwd ) )
    : found \ ( fs_glob '*' )
    : path ( path_new 'd' )
    ( printf '%d %ld ' ( file_exists 'd' ) ( vec_len [String] found ) )
    ( printf '%d %ld ' ?? ( path_canonical path ) { T → 1  F → 0 } ( nurl_dir_create 'new' ) )
    ( say ( env_var_or 'PATH' 'unset' ) )
    ( vec_free [String] found ) ( path_free path )
}`)
	left, _ := fs.Glob(os.DirFS(folder), "*")
	text, _ := os.ReadFile(filepath.Join(folder, "d", "file"))
	if !slices.Equal(left, []string{"d"}) || string(text) != "kept" {
		t.Errorf("the folder has %v, and the file %q", left, text)
	}
}

func TestARunKeepsItsVariablesAndFolderToItself(t *testing.T) {
	t.Setenv("TIDE", "low")
	t.Setenv("WIND", "east")
	folder, tr := t.TempDir(), newTrial()
	before, _ := os.Getwd()
	tr.ask("low done, done, done, done, done, high calm", "")
	tr.runOn(t, interp.Host{Files: true, Dir: folder, LookupEnv: os.LookupEnv}, outcomes+`
@ answer → v {
    ( word )
    ( say ( env_var_or 'TIDE' '' ) )
    ( done ( env_set 'TIDE' 'high' ) ) ( done ( env_unset 'WIND' ) )
    ( done ( dir_create 'd' ) ) ( done ( env_chdir 'd' ) ) ( done ( write_file 'file' '' ) )
    ( say ( env_var_or 'TIDE' '' ) ) ( say ( env_var_or 'WIND' 'calm' ) )
}`)
	if _, err := os.Stat(filepath.Join(folder, "d", "file")); err != nil {
		t.Error(err)
	}
	if after, _ := os.Getwd(); after != before || os.Getenv("TIDE") != "low" || os.Getenv("WIND") != "east" {
		t.Error("the run changed its host's folder or variables")
	}
}
