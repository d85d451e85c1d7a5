// Package solver offers the beam, section and buckling solvers as built-in functions.
package solver

import (
	"sync"

	"github.com/calcsheet/calcsheet/calc/internal/value"
)

// The work of a typical call, in the units of value.Func.Cost.
const (
	slight   = 10
	moderate = 600
	heavy    = 4000
)

// Functions gives the solvers' functions, by name. The caller must not change the table.
var Functions = sync.OnceValue(func() map[string]*value.Func {
	const supportOptions, place = "settlement rotation", "x y"
	table := make(map[string]*value.Func, 32)
	for _, s := range []signature{
		{"beam", "spans", "loads EI supports hinges pattern overhangs ends count", heavy, newBeam},
		{"envelope", "cases…", "", heavy, newEnvelope},
		{"uniform_load", "q", "from to height", slight, uniformLoad},
		{"linear_load", "q_1 q_2", "from to height", slight, linearLoad},
		{"point_load", "P at", "height", slight, pointLoad},
		{"moment_load", "M at", "", slight, momentLoad},
		{"pin", "at", supportOptions, slight, newSupports},
		{"roller", "at", supportOptions, slight, newSupports},
		{"fixed", "at", "settlement", slight, newSupports},
		{"spring", "k", "at " + supportOptions, slight, newSupports},

		{"sp63_concrete", "R_b", "diagram E_b eps_b1_red eps_b0 eps_b2", slight, sp63Concrete},
		{"ec2_concrete", "f_ck f_cd", "diagram eps_c eps_cu n lambda eta", slight, ec2Concrete},
		{"sp63_steel", "R_s", "R_sc E", slight, sp63Steel},
		{"steel", "f_y", "E eps_ud k eps_uk", slight, plainSteel},
		{"concrete_diagram", "strains stresses", "eps_uniform", slight, concreteDiagram},
		{"steel_diagram", "strains stresses", "", slight, steelDiagram},
		{"rectangle", "b h material", place, slight, rectangle},
		{"t_shape", "b h b_f h_f material", place, slight, tShape},
		{"i_shape", "h b t_w t_f material", place + " b_top t_top", slight, iShape},
		{"round_shape", "d material", place, slight, roundShape},
		{"outline", "xs ys material", place, slight, freeOutline},
		{"bar_layer", "A y material", "count", slight, barLayer},
		{"bar_ring", "A count d y material", "", slight, barRing},
		{"section", "parts…", "about", moderate, newSection},
		{"ultimate", "section", "N hogging", moderate, ultimate},
		{"strains", "section", "N M", moderate, strains},

		{"buckling", "spans loads I_z I_t I_w", "E G braces supports overhangs ends count", heavy, newBuckling},
		{"brace", "at", "height k twist", slight, placedBraces},
		{"even_braces", "count", "height k twist", slight, evenBraces},

		{"figure", "object…", "N M", slight, newFigure},
	} {
		table[s.name] = s.function()
	}
	return table
})

// A drawable object has a ready figure. Its choices are the arguments of figure that follow it.
type drawable interface {
	figure(c *call, choices []value.Arg) value.Figure
}

func newFigure(c *call) value.Value {
	first := c.arg("object")
	object, can := first.Value.(drawable)
	if !can {
		c.mismatch(first, "a beam, a section, its state, a material or a buckling analysis")
		return nil
	}
	if _, isSection := object.(*sectionModel); !isSection {
		c.refuse("belongs to the N–M curve of a section", "N", "M")
	}
	return object.figure(c, c.rest)
}
