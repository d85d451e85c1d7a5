package sheets_test

import "testing"

// The values are the closed forms qL²/8, qL/2 and 5qL⁴/(384EI) for an IPE 300.
func TestStarter(t *testing.T) {
	wantBranches(t, "starter", []branch{
		{"as shipped", "", "M_Ed=116.1 kN*m; M_Rd=223.082 kN*m; V_Ed=77.4 kN; V_Rd=526.3356 kN; delta=17.310059 mm", ""},
		{"too long", "L=9 m", "M_Ed=261.225 kN*m; delta=87.632176 mm", "Bending; Deflection"},
		{"short and heavily loaded", "L=1 m; q_k=700 kN/m", "V_Ed=530.4 kN", "Shear"},
	})
}
