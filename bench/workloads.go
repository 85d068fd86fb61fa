package main

import (
	"embed"
	"regexp"
	"strconv"
	"strings"
)

//go:embed workloads
var sources embed.FS

// workload is a folder of twins: one program, written alike in several languages.
// A kernel times one kind of operation, and has a variable called size, which is set
// to suit the engine. A realistic program has no sizes, and runs as it is.
type workload struct {
	name  string
	sizes map[string]int
	wide  bool // It needs integers above 2^53, which LuaJIT lacks.
}

func (w workload) isRealistic() bool { return w.sizes == nil }

func sized(name string, interp, llvm, arm64 int) workload {
	return workload{name: name, sizes: map[string]int{"interp": interp, "llvm": llvm, "arm64": arm64}}
}

func wide(w workload) workload {
	w.wide = true
	return w
}

var workloads = []workload{
	sized("calls", 34, 39, 35),
	sized("loops", 200_000, 1_500_000, 500_000),
	sized("matrix", 200, 440, 200),
	sized("bodies", 100_000, 2_500_000, 100_000),
	sized("sieve", 40, 700, 150),
	sized("trees", 300, 2500, 300),
	sized("strings", 500, 2500, 250),
	wide(sized("maps", 3_000_000, 15_000_000, 2_500_000)),
	wide(sized("sorting", 600_000, 3_000_000, 1_200_000)),
	sized("closures", 40_000, 400_000, 40_000),
	{name: "avl"},
	{name: "editdistance"},
	{name: "formulas"},
	{name: "jsonwide"},
	{name: "knapsack"},
	{name: "mergesort"},
	{name: "pipeline"},
	{name: "queens"},
	{name: "routes"},
	{name: "settings"},
	{name: "spell"},
	{name: "stencil"},
	{name: "throws"},
	{name: "vm"},
	{name: "wordfreq"},
	{name: "wrap"},
}

func (w workload) file(extension string) string { return "workloads/" + w.name + "/main." + extension }

func (w workload) has(extension string) bool {
	_, err := sources.ReadFile(w.file(extension))
	return err == nil
}

var sizeSetting = regexp.MustCompile(`\bsize(: int)?( =)? \d+`)

// resized sets a program's variable called size.
func resized(program string, size int) string {
	setting := sizeSetting.FindString(program)
	return strings.Replace(program, setting, strings.TrimRight(setting, "0123456789")+strconv.Itoa(size), 1)
}

var floorDivision = regexp.MustCompile(`(\w+) // (\w+)`)

// forLuaJIT spells out floor division, for which LuaJIT has no operator.
// The Lua twins use it only between two names or numbers.
func forLuaJIT(program string) string {
	return "local floor = math.floor; " + floorDivision.ReplaceAllString(program, "floor($1 / $2)")
}

// program returns one of the twins, sized for an engine. LuaJIT runs the Lua twin unless it has its own.
func (w workload) program(engine, extension string) (string, error) {
	if extension == "luajit" && !w.has(extension) {
		text, err := w.program(engine, "lua")
		return forLuaJIT(text), err
	}
	data, err := sources.ReadFile(w.file(extension))
	if err != nil || w.isRealistic() {
		return string(data), err
	}
	return resized(string(data), w.sizes[engine]), nil
}
