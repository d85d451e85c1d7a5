package sheets_test

import "testing"

// The expected values come from a separate calculation by EN 1992-1-1, 3.1.4 and Annex B.

func TestCreep(t *testing.T) {
	wantBranches(t, "lib/ec2-creep", []branch{
		{
			"mean strength up to 35 MPa", "f_ck=25 MPa; h_0=116 mm",
			"phi_0=2.8929729; phi_t=2.8730776", "",
		},
		{
			"mean strength above 35 MPa", "f_ck=50 MPa; t=365 day",
			"phi_0=1.5586884; phi_t=1.188861", "",
		},
		{
			"slow cement", "cement=S; t_0=7 day; t=100 day",
			"phi_0=3.4056519; phi_t=1.9157217", "",
		},
		{
			"slow cement at the least age", "cement=S; t_0=1 day",
			"phi_0=4.9917472; phi_t=4.9482711", "",
		},
		{
			"rapid cement", "cement=R; t_0=3 day",
			"phi_0=3.0196343; phi_t=2.9933317", "",
		},
		{
			"rate at its cap, weak concrete", "f_ck=20 MPa; RH=95 %; h_0=600 mm; t=500 day",
			"phi_0=1.6427118; phi_t=1.0697244", "",
		},
		{
			"rate at its cap, strong concrete", "f_ck=70 MPa; RH=95 %; h_0=600 mm; t=500 day",
			"phi_0=0.81832435; phi_t=0.58118167", "",
		},
		{
			"at the time of loading", "t=28 day",
			"phi_0=2.3664125; phi_t=0", "",
		},
		{
			"final value", "final=true; RH=80 %",
			"phi_0=1.7322444; phi_t=1.7322444", "",
		},
	})
}

func TestShrinkage(t *testing.T) {
	wantBranches(t, "lib/ec2-shrinkage", []branch{
		{
			"below the table", "h_0=60 mm; t=90 day",
			"eps_cd_0=0.00048224122; eps_cd=0.00039399444; eps_ca=4.2501849e-05; eps_cs=0.00043649629", "",
		},
		{
			"within the table", "h_0=420 mm; cement=R; f_ck=45 MPa; RH=80 %",
			"eps_cd_0=0.0003158344; eps_cd=0.00022318856; eps_ca=8.75e-05; eps_cs=0.00031068856", "",
		},
		{
			"above the table", "h_0=900 mm; cement=S",
			"eps_cd_0=0.00038688322; eps_cd=0.00025568169; eps_ca=5e-05; eps_cs=0.00030568169", "",
		},
		{
			"before drying", "t=3 day",
			"eps_cd_0=0.00048224122; eps_cd=0; eps_ca=1.4638882e-05; eps_cs=1.4638882e-05", "",
		},
		{
			"saturated air", "RH=100 %",
			"eps_cd_0=0; eps_cd=0; eps_ca=5e-05; eps_cs=5e-05", "",
		},
		{
			"final value", "final=true; f_ck=25 MPa; h_0=116 mm",
			"eps_cd_0=0.00051206135; eps_cd=0.00049977188; eps_ca=3.75e-05; eps_cs=0.00053727188", "",
		},
	})
}

func TestCreepAndShrinkageRefusals(t *testing.T) {
	wantRefusal(t, "lib/ec2-creep", "t=7 day", "from the time of loading")
	wantRefusal(t, "lib/ec2-creep", "f_ck=100 MPa", "outside its range")
	wantRefusal(t, "lib/ec2-shrinkage", "RH=10 %", "outside its range")
	wantRefusal(t, "lib/ec2-shrinkage", "cement=X", "not one of its choices")
}
