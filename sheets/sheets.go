// Package sheets holds the built-in sheets, their library parts and their data.
package sheets

import "embed"

// FS is what a path that starts with "std:" is looked up in.
//
//go:embed *.md lib data
var FS embed.FS
