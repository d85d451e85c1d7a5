package notation

import (
	"testing"

	"github.com/calcsheet/calcsheet/calc/unit"
)

func TestRound(t *testing.T) {
	for _, c := range []struct {
		x      float64
		digits int
		want   string
	}{
		{194.8887, 4, "194.9"}, {114.0000001, 4, "114"}, {312512.4, 4, "312512"}, {9999999.6, 4, "1e7"},
		{188756200, 4, "1.888e8"}, {0.000325, 4, "3.25e-4"}, {0.00099996, 4, "0.001"}, {-0.0025, 4, "-0.0025"},
		{2.675, 3, "2.68"}, {1.0005, 4, "1.001"}, {99.996, 4, "100"}, {0.1 + 0.2, 4, "0.3"}, {0, 4, "0"},
		{1.0 / 3, 17, "0.3333333333333333"}, {5e-324, 4, "4.941e-324"},
	} {
		if got := Round(c.x, c.digits).String(); got != c.want {
			t.Errorf("Round(%v, %d) = %s, want %s", c.x, c.digits, got, c.want)
		}
	}
}

func TestRoundDecimals(t *testing.T) {
	for _, c := range []struct {
		x        float64
		decimals int
		want     string
	}{
		{2.675, 2, "2.68"}, {2, 2, "2.00"}, {0.05, 1, "0.1"}, {0.04, 1, "0.0"}, {-0.004, 1, "0.0"},
		{99.96, 1, "100.0"}, {1234.5, 0, "1235"}, {0.0123, 3, "0.012"}, {0, 1, "0.0"}, {0.5, 0, "1"},
	} {
		if got := RoundDecimals(c.x, c.decimals).String(); got != c.want {
			t.Errorf("RoundDecimals(%v, %d) = %s, want %s", c.x, c.decimals, got, c.want)
		}
	}
}

func TestShiftedKeepsTheDigits(t *testing.T) {
	for _, c := range []struct {
		text string
		tens int
		want string
	}{
		{"3", 3, "3000"}, {"1100", 3, "1100e3"}, {"450", -3, "0.45"}, {"1140", -6, "0.00114"}, {"226", -6, "226e-6"},
		{"3.5", -3, "0.0035"}, {"1.888e8", -4, "18880"}, {"0.25", 3, "250"}, {"0", 3, "0"},
	} {
		d, _ := ParseDecimal(c.text)
		if got := d.Shifted(c.tens).String(); got != c.want {
			t.Errorf("%s shifted by %d is %s, want %s", c.text, c.tens, got, c.want)
		}
	}
}

func TestQuantity(t *testing.T) {
	for _, c := range []struct {
		lang               Lang
		number, unit, want string
	}{
		{English, "-2.5e8", "mm^4", "−2.5·10⁸ mm⁴"}, {Ukrainian, "14.5", "kN*m", "14,5 кН·м"}, {English, "30", "deg", "30°"},
		{Russian, "5", "cm^2/m", "5 см²/м"}, {English, "1", "W/m/K", "1 W/(m·K)"}, {English, "2", "1/m", "2 m⁻¹"},
	} {
		d, _ := ParseDecimal(c.number)
		if got := c.lang.Quantity(d, unit.Must(c.unit)).String(); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestNames(t *testing.T) {
	for name, want := range map[string]string{
		"N_pl_Rd": "N_pl,Rd", "k_def": "k_def", "deflection": "deflection", "eta": "η", "beta_1": "β_1", "theta": "θ",
		"metal": "metal", "DeltaF": "ΔF", "Deltaic": "Deltaic", "Deltasigma_p": "Δσ_p", "lambda_bar_LT": "λ̄_LT",
		"A_s'": "A′_s", "k_sigma": "k_σ", "x1": "x_1", "eps_cu": "ε_cu",
	} {
		if got := SymbolOf(name).String(); got != want {
			t.Errorf("%s prints as %s, want %s", name, got, want)
		}
	}
	for _, same := range [][2]string{{"gamma_c", "γ_c"}, {"A'_s", "A_s’"}, {"eps", "epsilon"}, {"DeltaF", "ΔF"}, {"µ", "mu"}} {
		if Key(same[0]) != Key(same[1]) {
			t.Errorf("%s and %s are two names", same[0], same[1])
		}
	}
}
