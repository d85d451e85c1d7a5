package sheets_test

import "testing"

// The expected values come from a separate calculation by the clauses of EN 1992-1-1, which integrates the diagrams numerically.

func TestStressBlocks(t *testing.T) {
	wantBranches(t, "ec2-stress-blocks", []branch{
		{
			"both layers yield", "M_Ed=300 kN*m",
			"M_Rd1=302.91813 kN*m; M_u1=341.53631 kN*m; M_Rd2=303.62201 kN*m; M_Rd3=305.70469 kN*m; M_Rd=302.91813 kN*m", "",
		},
		{
			"the published moment would pass", "M_Ed=330 kN*m",
			"M_Rd1=302.91813 kN*m; M_u1=341.53631 kN*m; M_Rd2=303.62201 kN*m; M_Rd3=305.70469 kN*m; M_Rd=302.91813 kN*m", "Bending",
		},
		{
			"no compression bars", "A'_s=0 mm^2; A_s=942 mm^2; f_ck=50 MPa; f_yk=500 MPa; gamma_s=1.15; alpha_cc=0.85",
			"M_Rd1=167.92942 kN*m; M_u1=591.20856 kN*m; M_Rd2=168.0402 kN*m; M_Rd3=168.36797 kN*m; M_Rd=167.92942 kN*m", "",
		},
		{
			"elastic compression bars", "A_s=1473 mm^2; A'_s=628 mm^2",
			"M_Rd1=209.57801 kN*m; M_u1=450.33811 kN*m; M_Rd2=209.43144 kN*m; M_Rd3=209.88005 kN*m; M_Rd=209.43144 kN*m", "",
		},
		{
			"compression bars in tension", "A_s=226 mm^2",
			"M_Rd1=37.171553 kN*m; M_u1=431.09323 kN*m; M_Rd2=37.358887 kN*m; M_Rd3=37.403256 kN*m; M_Rd=37.171553 kN*m", "",
		},
		{
			"symmetric bars", "A'_s=2413 mm^2",
			"M_Rd1=340.39074 kN*m; M_u1=731.59512 kN*m; M_Rd2=340.24708 kN*m; M_Rd3=340.59491 kN*m; M_Rd=340.24708 kN*m", "",
		},
		{
			"over-reinforced", "A_s=6434 mm^2",
			"M_Rd1=364.34268 kN*m; M_u1=176.8777 kN*m; M_Rd2=377.33042 kN*m; M_Rd3=379.96603 kN*m; M_Rd=364.34268 kN*m", "",
		},
		{
			"over-reinforced by one diagram only", "A_s=2800 mm^2",
			"M_Rd1=330.18568 kN*m; M_u1=325.68879 kN*m; M_Rd2=335.61612 kN*m; M_Rd3=338.5049 kN*m; M_Rd=330.18568 kN*m", "",
		},
	})
}

func TestShear(t *testing.T) {
	wantBranches(t, "ec2-shear", []branch{
		{
			"stirrups govern", "",
			"V_Rd_c=29.643471 kN; V_Rd_s=59.101875 kN; V_Rd_max=108.16248 kN; V_Rd=59.101875 kN", "",
		},
		{
			"stirrups too light", "V_Ed=70 kN",
			"V_Rd_c=29.643471 kN; V_Rd_s=59.101875 kN; V_Rd_max=108.16248 kN; V_Rd=59.101875 kN", "Shear, on the truss",
		},
		{
			"struts govern", "A_sw=226 mm^2; f_ywd=435 MPa; cot_theta=1.5; V_Ed=160 kN",
			"V_Rd_c=29.643471 kN; V_Rd_s=349.49205 kN; V_Rd_max=144.77132 kN; V_Rd=144.77132 kN", "Shear, on the truss",
		},
		{
			"shallow beam, least strength", "h=180 mm; d=150 mm; A_sl=20 mm^2; V_Ed=20 kN",
			"V_Rd_c=9.7923971 kN; V_Rd_s=37.40625 kN; V_Rd_max=68.457264 kN; V_Rd=37.40625 kN", "",
		},
		{
			"deep beam", "b_w=300 mm; h=800 mm; d=740 mm; A_sl=1964 mm^2; f_ck=45 MPa; gamma_c=1.5; alpha_cc=0.85; cot_theta=1",
			"V_Rd_c=138.2534 kN; V_Rd_s=73.815 kN; V_Rd_max=1253.3454 kN; V_Rd=73.815 kN", "",
		},
		{
			"no stirrups, enough", "A_sw=0 mm^2; V_Ed=25 kN",
			"V_Rd_c=29.643471 kN; V_Rd_s=0 kN; V_Rd_max=108.16248 kN; V_Rd=0 kN", "",
		},
		{
			"no stirrups, not enough", "A_sw=0 mm^2",
			"V_Rd_c=29.643471 kN; V_Rd_s=0 kN; V_Rd_max=108.16248 kN; V_Rd=0 kN", "Shear, on the concrete alone",
		},
		{
			"light compression", "N_Ed=100 kN",
			"V_Rd_c=44.455971 kN; V_Rd_s=59.101875 kN; V_Rd_max=124.32915 kN; V_Rd=59.101875 kN", "",
		},
		{
			"moderate compression", "N_Ed=250 kN",
			"V_Rd_c=49.463963 kN; V_Rd_s=59.101875 kN; V_Rd_max=135.2031 kN; V_Rd=59.101875 kN", "",
		},
		{
			"heavy compression", "N_Ed=500 kN",
			"V_Rd_c=49.463963 kN; V_Rd_s=59.101875 kN; V_Rd_max=68.32283 kN; V_Rd=59.101875 kN", "",
		},
		{
			"tension", "N_Ed=-100 kN",
			"V_Rd_c=14.830971 kN; V_Rd_s=59.101875 kN; V_Rd_max=108.16248 kN; V_Rd=59.101875 kN", "",
		},
		{
			"tension leaves the concrete nothing", "N_Ed=-300 kN",
			"V_Rd_c=0 kN; V_Rd_s=59.101875 kN; V_Rd_max=108.16248 kN; V_Rd=59.101875 kN", "",
		},
	})
}

func TestShearTests(t *testing.T) {
	result := evaluate(t, "ec2-shear-tests", "")
	wantValues(t, "ec2-shear-tests", result, "mean(t.r)=2.5347197; stdev(t.r)=0.96792513; mean(u.r)=1.8470502; stdev(u.r)=0.27732741")
}

func TestEC2Refusals(t *testing.T) {
	wantRefusal(t, "ec2-stress-blocks", "f_ck=55 MPa", "up to C50/60")
	wantRefusal(t, "ec2-stress-blocks", "a'_s=300 mm", "within the limit depth")
	wantRefusal(t, "ec2-stress-blocks", "a_s=500 mm", "within the limit depth")
	wantRefusal(t, "ec2-shear", "d=250 mm", "within the section")
	wantRefusal(t, "ec2-shear", "N_Ed=700 kN", "below the design strength")
	wantRefusal(t, "ec2-shear", "cot_theta=3", "outside its range")
}
