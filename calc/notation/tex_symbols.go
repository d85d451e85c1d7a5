package notation

import (
	"strings"
	"unicode"
)

// Each table lists name=character. Those that AppendTeX uses hold only what both
// KaTeX and MathJax know, with the usual name of a character first.
const (
	texLetters = `alpha=α beta=β gamma=γ delta=δ varepsilon=ε epsilon=ε zeta=ζ eta=η theta=θ vartheta=ϑ iota=ι
		kappa=κ varkappa=ϰ lambda=λ mu=μ nu=ν xi=ξ omicron=ο pi=π varpi=ϖ rho=ρ varrho=ϱ sigma=σ varsigma=ς tau=τ
		upsilon=υ varphi=φ phi=ϕ chi=χ psi=ψ omega=ω Gamma=Γ Delta=Δ Theta=Θ Lambda=Λ Xi=Ξ Pi=Π Sigma=Σ Upsilon=Υ
		Phi=Φ Psi=Ψ Omega=Ω varGamma=Γ varDelta=Δ varTheta=Θ varLambda=Λ varSigma=Σ varPhi=Φ varPsi=Ψ varOmega=Ω
		ell=ℓ hbar=ℏ`
	texSigns = `infty=∞ partial=∂ nabla=∇ varnothing=∅ emptyset=∅ angle=∠ triangle=△ square=□
		ldots=… dots=… cdots=⋯ vdots=⋮ ddots=⋱ forall=∀ exists=∃ neg=¬ lnot=¬ checkmark=✓ dagger=† S=§
		backslash=\ _=_ &=& #=# $=$`
	texRareSigns = `diameter=⌀ textbackslash=\ textasciitilde=~ textasciicircum=^`
	texUnits     = `%=% degree=° textdegree=° permil=‰ textperthousand=‰`
	texOperators = `cdot=· times=× div=÷ pm=± mp=∓ ast=∗ star=⋆ circ=∘ bullet=∙ oplus=⊕ otimes=⊗ cup=∪ cap=∩
		setminus=∖ land=∧ wedge=∧ lor=∨ vee=∨ le=≤ leq=≤ leqslant=≤ ge=≥ geq=≥ geqslant=≥ lt=< gt=> ne=≠ neq=≠
		nless=≮ ngtr=≯ nleq=≰ ngeq=≱ ll=≪ gg=≫ approx=≈ sim=∼ simeq=≃ cong=≅ equiv=≡ propto=∝ lesssim=≲ gtrsim=≳
		in=∈ notin=∉ subset=⊂ subseteq=⊆ supset=⊃ perp=⊥ parallel=∥ mid=∣ colon=: prime=′
		to=→ rightarrow=→ leftarrow=← gets=← leftrightarrow=↔ Rightarrow=⇒ implies=⇒ Leftarrow=⇐
		Leftrightarrow=⇔ iff=⇔ longrightarrow=→ Longrightarrow=⇒ Longleftrightarrow=⇔ mapsto=↦
		uparrow=↑ downarrow=↓ therefore=∴ because=∵ bmod=mod mod=mod`
	texLargeSigns = `sum=∑ prod=∏ int=∫ iint=∬ iiint=∭ oint=∮`
	texFunctions  = `sin cos tan cot sec csc arcsin arccos arctan arccot sinh cosh tanh coth
		tg ctg cosec arctg arcctg sh ch th cth exp ln lg log min max lim sup inf det dim arg deg gcd sgn`
)

func addTeXSymbols(add func(name string, item texItem)) {
	each := func(table string, item func(text string) texItem) {
		for entry := range strings.FieldsSeq(table) {
			name, text, found := strings.Cut(entry, "=")
			if !found {
				text = name
			}
			add(name, item(text))
		}
	}
	as := func(kind Kind, role texRole) func(string) texItem {
		return func(text string) texItem { return texItem{Leaf(kind, text), role} }
	}
	each(texLetters, as(Name, texOrdinary))
	each(texSigns+" "+texRareSigns, as(Word, texOrdinary))
	each(texUnits, as(Unit, texOrdinary))
	each(texOperators, texOperator)
	each(texLargeSigns, texLargeSign)
	each(texFunctions, as(Word, texFunction))
	for _, name := range []string{",", ":", ";", ">", " ", "\n", "\t", "thinspace", "medspace", "thickspace", "enspace", "space"} {
		add(name, texItem{Node: Leaf(Space, ThinSpace)})
	}
	wide := Leaf(Space, WideSpace)
	add("quad", texItem{Node: wide})
	add("qquad", texItem{Node: RowOf(wide, wide)})
}

func texOperator(text string) texItem {
	if strings.ContainsAny(text, "+−±∓") {
		return texItem{Leaf(Operator, text), texSign}
	}
	return texItem{Node: Leaf(Operator, text)}
}

func texLargeSign(text string) texItem {
	return texItem{Node{Kind: Large, Text: text, Kids: make([]Node, 3)}, texLarge}
}

// texCharacter reads a character that is no letter, bracket or command.
func texCharacter(r rune) texItem {
	text := string(r)
	switch {
	case r == '-' || r == '–':
		return texOperator("−")
	case r == '*':
		return texOperator("∗")
	case r == '⋅':
		return texOperator("·")
	case r == '\'':
		return texOperator("′")
	case texIsDigit(r):
		return texItem{Node: Leaf(Number, text)}
	case r == '~' || unicode.IsSpace(r):
		return texItem{Node: Leaf(Space, ThinSpace)}
	case strings.ContainsRune("%‰°", r):
		// TeX would drop the rest of the line after a per cent sign, which no engineer means.
		return texItem{Node: Leaf(Unit, text)}
	case strings.ContainsRune("∑∏∫∬∭∮", r):
		return texLargeSign(text)
	case strings.ContainsRune(",;:/!·′", r), unicode.Is(unicode.Sm, r) && !strings.ContainsRune("∞∂∇∅∠∀∃¬√⋯⋮⋱", r):
		return texOperator(text)
	}
	return texItem{Node: Leaf(Word, text)}
}

// texBracket gives the bracket that token stands for, or "".
func texBracket(token string) string {
	switch token {
	case "(", ")", "[", "]", "|", "‖", "⟨", "⟩", "⌊", "⌋", "⌈", "⌉":
		return token
	case `\{`, `\lbrace`:
		return "{"
	case `\}`, `\rbrace`:
		return "}"
	case `\lbrack`:
		return "["
	case `\rbrack`:
		return "]"
	case `\vert`, `\lvert`, `\rvert`:
		return "|"
	case `\|`, `\Vert`, `\lVert`, `\rVert`:
		return "‖"
	case `\langle`:
		return "⟨"
	case `\rangle`:
		return "⟩"
	case `\lfloor`:
		return "⌊"
	case `\rfloor`:
		return "⌋"
	case `\lceil`:
		return "⌈"
	case `\rceil`:
		return "⌉"
	}
	return ""
}
