package sheets_test

import "testing"

// The values are the closed forms qL²/8, qL/2 and 5qL⁴/(384EI) for an IPE 300.
func TestStarter(t *testing.T) {
	wantBranches(t, "starter", []branch{
		{"as shipped", "", "M_Ed=116.1 kN*m; M_Rd=223.082 kN*m; delta=17.310059 mm", ""},
		{"too long", "L=9 m", "M_Ed=261.225 kN*m; delta=87.632176 mm", "Bending; Deflection"},
		// The web yields in shear at 526.3 kN.
		{"shear of 525.9 kN", "L=1 m; q_k=694 kN/m", "q_Ed=1051.8 kN/m", ""},
		{"shear of 526.7 kN", "L=1 m; q_k=695 kN/m", "q_Ed=1053.3 kN/m", "Shear"},
	})
}
