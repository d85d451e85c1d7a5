package sheets_test

import (
	"math"
	"testing"
)

// The expected values come from a separate program, which integrates the stresses.
func TestDeckSlabBranches(t *testing.T) {
	wantBranches(t, "deck-slab", []branch{
		{
			"axis in the topping",
			"",
			"A_n=238.60475 mm^2; y_n=22.757898 mm; h_0=87.242102 mm; x=21.607634 mm; M_ult=4.0124784 kN*m; Q_ult=8.3400723 kN; sigma_n=78.581974 MPa; f_n=1.1540746 mm; T_a=15.44228 kN; n_a=3",
			"",
		},
		{
			"axis in the topping, with bars",
			"A_s=78.5 mm^2",
			"h_0=86.358426 mm; x=35.663718 mm; M_ult=5.9371791 kN*m; Q_ult=8.2555957 kN",
			"",
		},
		{
			"axis in the rib",
			"h'_f=30 mm; t=1.2 mm; R_b=7.5 MPa; L=2.5 m",
			"x=39.414634 mm; M_ult=3.5188523 kN*m",
			"",
		},
		{
			"axis at the top flange of the deck",
			"h'_f=30 mm; R_b=7.5 MPa; L=2.5 m",
			"x=30 mm; M_ult=2.5608 kN*m",
			"",
		},
		{
			"over-reinforced",
			"A_s=314 mm^2; q=25 kPa",
			"h_0=85.62245 mm; x=76.157498 mm; M_ult=8.9844716 kN*m; M_R=6.6695877 kN*m",
			"",
		},
		{
			"ribs that narrow upwards",
			"b_1=150 mm; b_2=120 mm",
			"A_n=291.95454 mm^2; y_n=25.170481 mm; M_ult=4.5995146 kN*m; Q_ult=7.7300899 kN",
			"",
		},
		{
			"too weak in bending",
			"L=4.5 m; n_p=2",
			"M_ult=4.0124784 kN*m; sigma_n=78.581974 MPa",
			"Bending",
		},
		{
			"too weak in shear",
			"L=1 m; q=90 kPa",
			"Q_ult=8.3400723 kN; Q_b=8.3400723 kN",
			"Shear",
		},
		{
			"no props",
			"n_p=0",
			"sigma_n=314.3279 MPa; f_n=18.465194 mm",
			"Construction: strength of the deck; Construction: deflection of the deck",
		},
		{
			"a stud that is too tall",
			"h_a=120 mm",
			"T_a=15.44228 kN",
			"The stud stays within the slab",
		},
		{
			"a short stud",
			"h_a=45 mm",
			"T_a=13.898052 kN; n_a=3",
			"",
		},
		{
			"the stud's steel governs",
			"R_b=25 MPa",
			"T_a=21.7728 kN; n_a=2",
			"",
		},
		{
			"an inclined bar",
			"inclined=true; h_a=150 mm",
			"T_a=30.719127 kN; n_a=2",
			"",
		},
		{
			"the inclined bar's steel governs",
			"inclined=true; h_a=150 mm; R_b=30 MPa",
			"T_a=34.750953 kN; n_a=2",
			"",
		},
		{
			"the embossments take it all",
			"n_e=300",
			"n_a=0",
			"",
		},
	})
}

func TestDeckSlabRefusals(t *testing.T) {
	for inputs, words := range map[string]string{
		"h'_f=25 mm":              "30 mm of concrete",
		"b_2=220 mm":              "narrower than the pitch",
		"A_s=50 mm^2; a_s=120 mm": "within the slab",
		"A_s=600 mm^2":            "below the neutral axis",
		"d_a=28 mm":               "up to 25 mm",
		"inclined=true":           "7 diameters and 120 mm",
	} {
		wantRefusal(t, "deck-slab", inputs, words)
	}
}

// The first three come from finite differences on the seam's equation. In the
// last two the beam formula holds, with the stiffness of one bar and of two.
func TestDeckSlabSlip(t *testing.T) {
	wantBranches(t, "deck-slab-slip", []branch{
		{
			"a soft seam",
			"",
			"T=0.42851078 kN; s_0=0.023301409 mm; w=0.2387133 mm; sigma_1t=-3.4883768 MPa; sigma_2b=12.030868 MPa",
			"",
		},
		{
			"a stiff seam",
			"xi=20000 N/mm^2; L=2 m; P=2 kN",
			"T=2.5231866 kN; s_0=0.00013474203 mm; w=0.25953508 mm; sigma_1t=-1.2152709 MPa; sigma_2b=8.9686361 MPa",
			"",
		},
		{
			"anchors that fail",
			"xi=5000 N/mm^2; P=40 kN; acts_with_beam=true",
			"T=22.779502 kN; s_0=0.010491906 mm; w=0.87474912 mm; sigma_1t=-13.479854 MPa; sigma_2b=89.000143 MPa; T_sa=17.3568 kN",
			"Shear of the anchors; Bearing on the concrete; Bearing on the deck",
		},
		{"a seam so stiff that cosh overflows", "xi=1e15 N/mm^2; P=5 kN", "T=3.705407 kN; w=0.10780896 mm", ""},
		{"next to no seam", "xi=0.0001 N/mm^2", "w=0.24043367 mm", ""},
	})
}

func TestDeckSlabTests(t *testing.T) {
	const name = "deck-slab-tests"
	result := evaluate(t, name, "")
	for expression, want := range map[string]float64{
		"count(push.F) + count(bent.M) + count(inverted.M)":                   27,
		"count(plain.M) + count(deck_2.M) + count(deck_3.M) + count(first.M)": 13,
		"F_0 -> kN":              (5.00 + 9.50) / 2,
		`by_type["1"].k`:         (69.6 + 69.3) / (5.00 + 9.50),
		`by_type["4"].k`:         (32.8 + 22.0) / (5.00 + 9.50),
		"row(mean_1, 1).F -> kN": 30.0,
		"row(mean_4, 3).F -> kN": (32.8 + 22.0) / 2,
		`first["ЗГ-1-3"].k`:      9.54 / 7.84,
	} {
		if got := number(t, name, result, expression); math.Abs(got-want) > 1e-9 {
			t.Errorf("%s is %v, want %v", expression, got, want)
		}
	}
}
