package exercise

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"testing/fstest"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/reports"
	"github.com/calcsheet/calcsheet/out"
	"github.com/calcsheet/calcsheet/tmpl"
)

// squarePlan has size² combinations, less those with a = b.
func squarePlan(t *testing.T, size int, seed uint64) *Plan {
	t.Helper()
	text := fmt.Sprintf("```calc\na = 1 @range(1, %d, 1)\nb = 2 @range(1, %[1]d, 1)\nrequire a != b # they differ\nc = a + b\n```\n", size)
	sheet, err := tmpl.Load(fstest.MapFS{"s.md": {Data: []byte(text)}}, "s.md")
	if err != nil {
		t.Fatal(err)
	}
	plan, err := NewPlan(sheet, "s.md", seed, nil, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func students(count int) (ids []string) {
	for i := range count {
		ids = append(ids, "Student "+strconv.Itoa(i+1))
	}
	return ids
}

// draw gives each student's data, which must be distinct and meet the sheet's limit.
func draw(t *testing.T, plan *Plan, ids []string, earlier *Key) ([]Variant, map[string]string) {
	t.Helper()
	variants, err := plan.Draw(t.Context(), ids, earlier)
	if err != nil {
		t.Fatal(err)
	}
	data, seen := map[string]string{}, map[string]bool{}
	for _, v := range variants {
		data[v.ID] = v.Overrides[0].Value + "," + v.Overrides[1].Value
		if seen[data[v.ID]] || v.Overrides[0].Value == v.Overrides[1].Value {
			t.Fatalf("%s has %s", v.ID, data[v.ID])
		}
		seen[data[v.ID]] = true
	}
	return variants, data
}

func write(t *testing.T, plan *Plan, variants []Variant, ask ...string) *Key {
	t.Helper()
	folder := t.TempDir()
	err := plan.Write(t.Context(), variants, Output{
		Destination: reports.Destination{Folder: folder, Formats: []out.Format{out.JSON}},
		Stem:        "s", Worksheet: calc.Worksheet, Named: true, Ask: ask, Sources: func() []string { return nil },
	})
	if err != nil {
		t.Fatal(err)
	}
	key, err := ReadKey(filepath.Join(folder, KeyFile))
	if err != nil {
		t.Fatal(err)
	}
	return key
}

func TestEveryCombinationCanBeUsed(t *testing.T) {
	for seed := range uint64(10) {
		plan := squarePlan(t, 6, seed)
		draw(t, plan, students(30), nil)
		if _, err := plan.Draw(t.Context(), students(31), nil); err == nil {
			t.Error("31 variants were drawn from 30")
		}
	}
}

func TestVariantDependsOnTheNameNotThePlace(t *testing.T) {
	plan, ids := squarePlan(t, 1000, 7), students(40)
	_, before := draw(t, plan, ids, nil)
	slices.Reverse(ids)
	_, after := draw(t, plan, slices.Insert(ids, 0, "Newcomer"), nil)
	for id, data := range before {
		if after[id] != data {
			t.Errorf("%s had %s and has %s", id, data, after[id])
		}
	}
}

// With 20 students among 30 combinations, a newcomer's first choice is likely to be someone's.
func TestEarlierKeySettlesCollisions(t *testing.T) {
	plan, ids := squarePlan(t, 6, 7), students(20)
	variants, before := draw(t, plan, ids, nil)
	_, after := draw(t, plan, slices.Concat([]string{"A", "B", "C", "D"}, ids[3:]), write(t, plan, variants))
	for _, id := range ids[3:] {
		if after[id] != before[id] {
			t.Errorf("%s had %s and has %s", id, before[id], after[id])
		}
	}
}

func TestShippedExercise(t *testing.T) {
	sheet, err := tmpl.Load(os.DirFS("../../../../docs/examples/exercise"), "beam.md")
	if err != nil {
		t.Fatal(err)
	}
	plan, err := NewPlan(sheet, "beam.md", 7, nil, nil, []string{"xi <= xi_R"})
	if err != nil {
		t.Fatal(err)
	}
	variants, err := plan.Draw(t.Context(), students(10), nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range write(t, plan, variants, "M_ult").Rows {
		// SP 63, 8.1.9, with two 12 mm bars of A500 in compression and 50 mm to each layer.
		width, depth, area := row.Cells[1].Value, row.Cells[2].Value-50, row.Cells[3].Value
		strength := map[string]float64{"B20": 11.5, "B25": 14.5, "B30": 17}[row.Cells[5].Text]
		concrete := 435*area - 400*226
		want := (concrete*(depth-concrete/(strength*width)/2) + 400*226*(depth-50)) / 1e6
		if got := row.Cells[6].Value; math.Abs(got/want-1) > 1e-5 {
			t.Errorf("line %d of the key has M_ult = %g kN·m, want %g", row.Line, got, want)
		}
	}
}
