// Package solver offers the beam, section and buckling solvers as built-in functions.
package solver

import (
	"sync"

	"github.com/calcsheet/calcsheet/calc/internal/value"
)

// Functions gives the solvers' functions, by name. The caller must not change the table.
var Functions = sync.OnceValue(func() map[string]*value.Func {
	return map[string]*value.Func{}
})
