// Package spectests holds the conformance suite: a folder for each language, and
// in it a txtar archive for each topic. README.md gives the format.
package spectests

import "embed"

// Archives is the suite.
//
//go:embed */*.txtar
var Archives embed.FS
