package locale

// The numbered branches of a worksheet: "Case 1.2", "End of cases 1.1–1.2".
var (
	Case       = Phrase{"Case", "Випадок", "Случай"}
	EndOfCase  = Phrase{"End of case", "Кінець випадку", "Конец случая"}
	EndOfCases = Phrase{"End of cases", "Кінець випадків", "Конец случаев"}
)
