package sheets_test

import (
	"math"
	"testing"
)

// The moments and depths of the next two tests come from a separate model of thin layers.
func TestEC2Section(t *testing.T) {
	const bending = "Bending with axial force"
	wantBranches(t, "ec2-section", []branch{
		{"bending", "", "M_Rd=259.88268 kN*m; x=102.2493 mm", ""},
		{"over-reinforced", "A_s=6000 mm^2; A'_s=0 mm^2", "M_Rd=498.36347 kN*m; x=326.6245 mm", ""},
		{"C70, bilinear", "f_ck=70 MPa; diagram=bilinear; N_Ed=2500 kN", "M_Rd=487.1002 kN*m; eps_cu=2.656 ‰", ""},
		{"C90, block", "f_ck=90 MPa; alpha_cc=0.85; diagram=block; N_Ed=3000 kN", "M_Rd=458.97691 kN*m; eta=0.8; lambda=0.7", ""},
		{"C90, wholly compressed", "f_ck=90 MPa; N_Ed=8500 kN; M_Ed=10 kN*m", "M_Rd=58.7537 kN*m; n=1.4", "Compression at the least eccentricity"},
		{"hogging with tension", "N_Ed=-100 kN; M_Ed=-60 kN*m", "M_Rd=56.6907 kN*m", bending},
		{"too little eccentricity", "N_Ed=3500 kN; M_Ed=-10 kN*m", "M_Rd=151.47909 kN*m; M_Rd_min=31.82238 kN*m", "Strength of the opposite face"},
		{"no moment at all", "N_Ed=3500 kN; M_Ed=0 kN*m", "M_Rd=-31.82238 kN*m", bending + "; Compression at the least eccentricity, to either side"},
		{"the beam of the stress blocks", "b=250 mm; d=440 mm; d'=60 mm; A_s=2413 mm^2; A'_s=235.5 mm^2; f_ck=25 MPa; f_yk=400 MPa; gamma_s=1.1; diagram=block",
			"M_Rd=305.7047 kN*m", ""},
	})
	wantRefusal(t, "ec2-section", "N_Ed=3800 kN", "section's reach")
	wantRefusal(t, "ec2-section", "N_Ed=-816 kN", "section's reach")
	wantRefusal(t, "ec2-section", "h=400 mm", "within the section")
}

func TestSP63DeformationModel(t *testing.T) {
	const strength = "Strength of the normal section"
	wantBranches(t, "sp63-deformation-model", []branch{
		{"example 2", "", "M_ult=193.0352 kN*m; x=120.3433 mm; M_ult_1=138.62679 kN*m", strength},
		{"example 4", "b'_f=700 mm; a=68 mm; a'=60 mm; A_s=3054 mm^2; A'_s=628 mm^2; M=400 kN*m", "M_ult=500.46212 kN*m; x=148.5437 mm", ""},
		{"example 1", "concrete=B15; rebar=A400; gamma_b=0.85; a=50 mm; a'=50 mm; A'_s=1140 mm^2; N=1100 kN; M=114.5 kN*m", "M_ult=138.62679 kN*m", ""},
		{"three-linear", "diagram=trilinear", "M_ult=192.55904 kN*m", strength},
		{"flange in tension", "b'_f=700 mm; M=-40 kN*m", "M_ult=44.94951 kN*m", ""},
		{"steel at its limit", "b'_f=1200 mm; l=2 m; A_s=400 mm^2; A'_s=0 mm^2; M=50 kN*m", "M_ult=75.08912 kN*m; u.eps_s[1]=-25 ‰", "Flange overhang against the span"},
		{"tension", "N=-300 kN; M=100 kN*m", "M_ult=138.15921 kN*m", ""},
		{"wholly compressed", "N=2400 kN; M=-5 kN*m", "M_ult=129.78445 kN*m; x=587.0117 mm", "Strength of the opposite face"},
	})
	wantRefusal(t, "sp63-deformation-model", "N=3000 kN", "section's reach")
	wantRefusal(t, "sp63-deformation-model", "h=100 mm", "below the top bars")
}

// The critical moments come from a Ritz solution in 300 sine terms.
func TestEC3BracedBeam(t *testing.T) {
	const name, buckles = "ec3-braced-beam", "Lateral-torsional buckling"
	for inputs, want := range map[string]float64{
		"":                                   431.48331,
		"n_b=0":                              72.168272,
		"L=12 m; n_b=5; z_b=202 mm; z_g=0 m": 1185.2266,
		"L=6 m; n_b=1; z_b=-100 mm":          133.94288,
	} {
		if got := number(t, name, evaluate(t, name, inputs), "M_cr -> kN*m"); math.Abs(got/want-1) > 5e-5 {
			t.Errorf("with %q M_cr is %v, want %v", inputs, got, want)
		}
	}
	wantBranches(t, name, []branch{
		{"braced", "", "M_Ed=168.075 kN*m; k_c=1; round(M_b_Rd, 0.1 kN*m)=178.9 kN*m", ""},
		{"unbraced", "n_b=0", "k_c=0.94; round(M_b_Rd, 0.1 kN*m)=61.4 kN*m", buckles},
	})
}

// The values come from a stiffness model of 50 mm elements, run for every choice of spans.
func TestContinuousBeam(t *testing.T) {
	wantBranches(t, "continuous-beam", []branch{
		{"three spans", "", "M_Ed=163.89801 kN*m; V_Ed=131.41634 kN; R_min=16.89673 kN; round(w[2], 0.01 mm)=8.67 mm; w_2=4.111161 mm", ""},
		{"unlike spans, a fixed end and uplift", "L=[2, 9] m; I=[8000, 20000] cm^4; a_1=1 m; a_2=0 m; right=fixed; x_Q=[3.5] m",
			"M_Ed=246.61941 kN*m; V_Ed=149.03661 kN; R_min=-27.23112 kN; w_1=2.058514 mm", "Bending"},
		{"one span", "L=[10] m; a_2=0 m; Q_k=[0] kN; M_Rd=400 kN*m", "M_Ed=371.25 kN*m; w[1]=80.02970 mm", "Deflection of the spans"},
	})
	wantRefusal(t, "continuous-beam", "I=[1, 2] cm^4", "one for each span")
}

func TestOrthotropicDeck(t *testing.T) {
	wantBranches(t, "orthotropic-deck", []branch{
		{"as given", "", "z=0.66528; M_11=290.8826 mm; M_11u=29.08826 mm; M_sp=2.908826 kN*m", ""},
		// Five equal spans with a force in the middle one take 3Pl/38 at its supports.
		{"the wheel alone", "g=0 kN/m; q=0 kN/m; P=190 kN", "M_sup=-30 kN*m; M_mid=65 kN*m; sigma=377.2713 MPa", "Bending of the rib"},
		{"loads over the next beams", "g=19 kN/m; q=0 kN/m; P=0 kN; u=1 m; F=[0, 200, 100, 0, 0, 0] kN; I_s=133056 cm^4",
			"z=0.5; M_sp=-1.198 kN*m; M_hog=-9.198 kN*m", ""},
		{"out of proportion", "d=0.7 m; h_sl=150 mm; h_s=400 mm", "z=0.28512", "Usual spacing of the ribs; Usual depth of a rib; Usual depth of a cross beam"},
	})
	wantRefusal(t, "orthotropic-deck", "L=8 m", "Table 3")
	wantRefusal(t, "orthotropic-deck", "u=7 m", "on the deck")
}

// Both moments come from a separate model of thin layers.
func TestSteelFramedSlab(t *testing.T) {
	wantBranches(t, "steel-framed-slab", []branch{
		{"angles", "", "x=30.444301 mm; M_pl=51.938827 kN*m; M_ult=51.434360 kN*m; M=36.45 kN*m", ""},
		{"axis in the slab", "profile=channel; h=200 mm; b_f=76 mm; t_w=5 mm; t_f=9 mm", "x=22.603990 mm; M_pl=101.03251 kN*m; M_def=100.80617 kN*m", ""},
		{"axis in the flanges", "profile=channel; h=100 mm; b_f=46 mm; t_w=4 mm; t_f=12 mm; B=2000 mm; R_b=33 MPa",
			"B_ef=1500 mm; x=7.457627 mm; M_pl=31.271919 kN*m; M_def=31.011921 kN*m", "Bending along the span; Bending across the slab"},
		{"axis below the slab", "profile=channel; h=400 mm; b_f=115 mm; t_w=10 mm; t_f=10 mm; h_slab=30 mm; B=400 mm",
			"x=185.95313 mm; M_pl=412.25564 kN*m; M_def=406.12538 kN*m", ""},
	})
	wantRefusal(t, "steel-framed-slab", "profile=channel; h_slab=200 mm", "fit within")
	wantRefusal(t, "steel-framed-slab", "B=150 mm", "do not meet")
}
