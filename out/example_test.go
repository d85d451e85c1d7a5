package out_test

import (
	"context"
	"fmt"
	"log"
	"testing/fstest"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/out"
	"github.com/calcsheet/calcsheet/tmpl"
)

// Example reads a sheet once, evaluates it for several spans, and writes the report of one.
func Example() {
	// os.DirFS or an embed.FS serves as well.
	files := fstest.MapFS{"beam.md": {Data: []byte("```calc\n" +
		"q = 10 kN/m\n" +
		"L = 6 m\n" +
		"M = q*L^2/8 -> kN*m\n" +
		"check M <= 60 kN*m # Bending\n" +
		"```\n")}}
	sheet, err := tmpl.Load(files, "beam.md")
	if err != nil {
		log.Fatal(err)
	}

	for _, span := range []string{"6 m", "8 m"} {
		result, err := sheet.Evaluate(calc.Override{Name: "L", Value: span})
		if err != nil {
			log.Fatal(err)
		}
		moment, _ := result.Value("M")
		fmt.Println(span, "gives", moment.Display, "passes:", result.OK())
	}

	document, err := sheet.Document(tmpl.Options{})
	if err != nil {
		log.Fatal(err)
	}
	report, err := out.Render(context.Background(), document, out.HTML, out.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.15s\n", report.Data)
	// Output:
	// 6 m gives 45 kN·m passes: true
	// 8 m gives 80 kN·m passes: false
	// <!DOCTYPE html>
}
