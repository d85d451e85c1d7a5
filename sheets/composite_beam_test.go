package sheets_test

import "testing"

const compositeBeam = "ec4-composite-beam"

// The expected values come from a separate program, which finds the neutral axis by
// balancing the stresses, and the stiffness from the transformed section.
func TestCompositeBeamBranches(t *testing.T) {
	wantBranches(t, compositeBeam, []branch{
		{
			"axis in the web, partial connection with slip",
			"",
			"x_pl=17.366187 mm; M_Rd=403.46891 kN*m; M_Rd_block=416.31665 kN*m; M_end=156.75729 kN*m; eta=0.42202014; delta_tot=40.973972 mm; delta_c_eff=16.848017 mm; f_floor=6.6395017 Hz",
			"",
		},
		{
			"axis in the flange, one stud, no slip",
			"n_r=1; h_p=58 mm; h_sc=100 mm; d_sf=8 mm",
			"k_t=0.85; P_Rd=62.67076 kN; b_eff=2250 mm; n=16; eta=0.60956363; x_pl=8.2819837 mm; M_Rd=428.90086 kN*m; M_Rd_block=454.24077 kN*m; EI_0=148795.76 kN*m^2; delta_tot=39.130364 mm",
			"Construction: lateral-torsional buckling, with braces; Mesh against cracking",
		},
		{
			"axis in the slab, full connection",
			"h_p=58 mm; b_0=150 mm; b_s=207 mm; b_t=60 mm; b_r=100 mm; h_sc=100 mm; d_sf=10 mm",
			"k_t=0.7; N_c=1645 kN; eta=1; x_pl=0 mm; M_Rd=495.145 kN*m; M_Rd_block=521.68775 kN*m; A_sf_req=209.59817 mm^2/m",
			"Construction: lateral-torsional buckling, with braces; Mesh against cracking",
		},
		{
			"full connection that the slab limits",
			"h_p=58 mm; b_0=150 mm; b_s=207 mm; b_t=60 mm; b_r=100 mm; h_sc=100 mm; d_sf=10 mm; b=1.2 m",
			"b_eff=1200 mm; N_c=1394 kN; eta=1; x_pl=3.2366215 mm; M_Rd=469.8898 kN*m; M_Rd_block=469.8898 kN*m",
			"Mesh against cracking",
		},
		{
			"too few studs",
			"n_r=1",
			"k_t=0.40350982; n=16; eta=0.28937048; x_pl=75.400416 mm; M_Rd=369.1265 kN*m",
			"Degree of shear connection",
		},
		{
			"a long span of S355 needs more connection",
			"L=15 m; h_w=650 mm; t_w=14 mm; b_f=250 mm; t_f=20 mm; f_y=355 MPa; M_cr_braced=1500 kN*m; d_sf=8 mm",
			"eta_min=0.7; eta=0.47792115; M_Rd=2181.5968 kN*m; delta_tot=48.206315 mm; delta_lim=66.666667 mm",
			"Degree of shear connection",
		},
		{
			"beyond 25 m the connection is full",
			"L=26 m; h_w=1300 mm; t_w=22 mm; b_f=400 mm; t_f=30 mm; M_cr_braced=6000 kN*m",
			"eta_min=1; delta_lim=104 mm; f_floor=4.840877 Hz",
			"Degree of shear connection",
		},
		{
			"short studs are not ductile",
			"h_p=35 mm; h_sc=73 mm; h=110 mm; d_sf=8 mm",
			"eta_min=1; P_Rd=49.981387 kN; eta=1",
			"Mesh against cracking",
		},
		{
			"class 2, curve c, no braces",
			"L=6 m; h_w=300 mm; b_f=250 mm; t_f=12 mm",
			"lambda_f=9.5833333; M_b_Rd_0=178.18723 kN*m; M_cr_3=520.15714 kN*m; M_b_Rd=204.29505 kN*m",
			"Degree of shear connection",
		},
		{
			"braces that are too low",
			"M_cr_braced=149.9 kN*m",
			"M_b_Rd=105.44301 kN*m",
			"Construction: lateral-torsional buckling, with braces",
		},
		{
			"the published critical moment cannot pass a longer beam",
			"L=12 m; b=1.5 m; h_p=58 mm; h_sc=100 mm; d_sf=10 mm",
			"M_b_Rd=178.52915 kN*m; M_cr_est=207.03508 kN*m; M_Ed_c=161.97671 kN*m",
			"Construction: buckling with an estimated critical moment (find the real one); Deflection; Mesh against cracking",
		},
		{
			"permanent load leads",
			"q_k1=1 kPa; g_floor=4 kPa",
			"q_Ed=11.302393 kPa; M_Ed=343.31018 kN*m; delta_tot=45.9681 mm",
			"Deflection",
		},
		{
			"the working area covers the span",
			"L=2.5 m; b=2 m",
			"M_Ed_c=9.4258594 kN*m; V_Ed_c=15.081375 kN; M_end=9.4258594 kN*m; delta_lim=12.5 mm",
			"Degree of shear connection",
		},
		{
			"high shear in service",
			"h_p=58 mm; b_0=150 mm; b_s=207 mm; b_t=60 mm; b_r=100 mm; h_sc=100 mm; d_sf=10 mm; L=4 m; q_k1=30 kPa",
			"M_V_Ed=106.38649 kN*m; M_V_Rd=246.42829 kN*m; M_Rd=426.52472 kN*m",
			"Mesh against cracking",
		},
		{
			"high shear during construction",
			"L=3 m; b=9 m; h_w=150 mm; t_w=5 mm; b_f=200 mm; t_f=20 mm",
			"V_Ed_c=71.314425 kN; V_pl_Rd=122.10958 kN; M_V_Rd_c=166.22274 kN*m",
			"Degree of shear connection; Service: shear; Natural frequency of the floor",
		},
		{
			"a slender web",
			"t_w=6 mm; M_cr_braced=500 kN*m",
			"V_pl_Rd=371.21313 kN; M_pl_Rd=233.2986 kN*m",
			"Web stocky enough to ignore shear buckling",
		},
		{
			"S460 with the axis in the slab",
			"h_p=58 mm; b_0=150 mm; b_s=207 mm; b_t=60 mm; b_r=100 mm; h_sc=100 mm; d_sf=10 mm; f_y=460 MPa; h=200 mm; t_w=10 mm; t_f=14 mm; d_s=8 mm",
			"beta=0.97445184; M_Rd=1067.4102 kN*m",
			"Construction: lateral-torsional buckling, with braces; Degree of shear connection; Mesh against cracking",
		},
		{
			"S420 with the axis in the flange",
			"h_p=58 mm; b_0=150 mm; b_s=207 mm; b_t=60 mm; b_r=100 mm; h_sc=100 mm; d_sf=10 mm; f_y=420 MPa; t_w=10 mm; t_f=14 mm",
			"beta=0.93020675; x_pl=9.5030143 mm; M_Rd=934.87625 kN*m",
			"Mesh against cracking",
		},
		{
			"a small beam under a deep slab",
			"h_p=58 mm; b_0=150 mm; b_s=207 mm; b_t=60 mm; b_r=100 mm; h_sc=100 mm; d_sf=10 mm; L=5 m; h_w=160 mm; b_f=150 mm; t_f=9 mm; t_w=5 mm; h=190 mm; b=2 m; d_s=8 mm",
			"M_Rd=175.1925 kN*m; M_Rd_block=211.59234 kN*m; M_Rd_q=147.01926 kN*m",
			"Mesh against cracking",
		},
		{
			"steeper struts",
			"h_p=58 mm; b_0=90 mm; b_s=150 mm; b_t=40 mm; b_r=80 mm; h_sc=100 mm; d_sf=12 mm; L=6 m; h=110 mm; f_ck=20 MPa; b=3 m",
			"v_Ed=2.9938889 MPa; theta=27.222453 deg; A_sf_req=184.19995 mm^2/m",
			"",
		},
		{
			"struts that fail at any angle",
			"h_p=58 mm; b_0=90 mm; b_s=150 mm; b_t=40 mm; b_r=80 mm; h_sc=100 mm; d_sf=12 mm; L=2 m; h=110 mm; f_ck=20 MPa; s_t=300 mm; b_f=400 mm; t_f=25 mm",
			"v_Ed=4.5333333 MPa; theta=45 deg; A_sf_req=542.18667 mm^2/m",
			"Longitudinal shear: concrete struts",
		},
		{
			"a low storey",
			"high_storey=false",
			"delta_lim=40 mm",
			"Deflection",
		},
		{
			"a partial factor on the steel",
			"gamma_M0=1.1",
			"M_pl_Rd=227.51418 kN*m; V_pl_Rd=449.95531 kN; x_pl=11.364985 mm; M_Rd=374.5876 kN*m",
			"",
		},
		{
			"faulty detailing",
			"h_sc=110 mm; s_t=70 mm; b_f=125 mm; h=130 mm; M_cr_braced=900 kN*m",
			"P_Rd=15.500995 kN; b_eff=2320 mm",
			"Height of the studs; Spacing of the studs; Flange wide and thick enough for the studs; Depth of the slab; Degree of shear connection; Service: bending; Deflection",
		},
	})
}

func TestCompositeBeamRefusals(t *testing.T) {
	for inputs, words := range map[string]string{
		"b_f=270 mm":           "class 1 or 2",
		"t_w=4 mm":             "class 1 or 2",
		"h=115 mm":             "40 mm of concrete",
		"b_r=270 mm":           "narrower than the pitch",
		"b_f=60 mm; k_f=28 mm": "welds fit",
		"h_p=90 mm":            "up to 85 mm",
		"d=22 mm":              "at most 20 mm",
		"f_y=460 MPa; b=0.6 m; t_w=12 mm; t_f=14 mm": "within 0.4 of the overall depth",
	} {
		wantRefusal(t, compositeBeam, inputs, words)
	}
}
