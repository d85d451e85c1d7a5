package docx

import (
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// contentModels gives the children that ECMA-376 allows each element, in its order, as far as we use them.
// A word stands for one child; the rest is a regular expression.
var contentModels = map[string]string{
	"document": "body", "body": "(p|tbl)* p sectPr", "hdr": "(p|tbl)* p", "ftr": "(p|tbl)* p", "footnote": "((p|tbl)* p)?",
	"p":         "pPr? (r|hyperlink|bookmarkStart|bookmarkEnd|m:oMath|m:oMathPara)*",
	"hyperlink": "r*",
	"pPr":       "pStyle? keepNext? keepLines? pageBreakBefore? widowControl? numPr? pBdr? shd? tabs? spacing? ind? jc? outlineLvl? sectPr?",
	"numPr":     "ilvl numId",
	"r":         "rPr? (t|br|tab|fldChar|instrText|drawing|pict|footnoteReference|footnoteRef|separator|continuationSeparator)",
	"rPr":       "rStyle? rFonts? b? i? caps? strike? noProof? color? spacing? sz? u? vertAlign? lang?",
	"sectPr":    "(headerReference|footerReference)* pgSz pgMar titlePg?",

	"tbl": "tblPr tblGrid tr+", "tr": "trPr tc+", "tc": "tcPr p+", "trPr": "cantSplit? trHeight? tblHeader?",
	"tblPr":      "tblStyle? tblW? tblInd? tblBorders? tblLayout? tblCellMar? tblLook?",
	"tcPr":       "tcW? gridSpan? vMerge? tcBorders? shd? vAlign?",
	"tblBorders": "top? left? bottom? right? insideH? insideV?", "tcBorders": "top? left? bottom? right?",

	"styles": "docDefaults style+", "style": "name basedOn? next? qFormat? pPr? rPr? tblPr? tblStylePr*",
	"numbering": "abstractNum+ num*", "abstractNum": "multiLevelType lvl{9}", "lvl": "start numFmt lvlText lvlJc pPr", "num": "abstractNumId lvlOverride?",
	"settings": "updateFields? footnotePr compat m:mathPr", "m:mathPr": "m:mathFont m:brkBin m:dispDef m:lMargin m:rMargin m:defJc",
	"inline": "extent docPr graphic", "pic": "nvPicPr blipFill spPr", "blipFill": "blip stretch", "spPr": "xfrm prstGeom",

	"m:oMathPara": "m:oMathParaPr m:oMath", "m:r": "m:rPr? rPr m:t", "m:rPr": "(m:nor|m:sty)",
	"m:f": "m:num m:den", "m:rad": "m:radPr? m:deg m:e", "m:d": "m:dPr? m:e", "m:dPr": "m:begChr m:endChr",
	"m:sSub": "m:e m:sub", "m:sSup": "m:e m:sup", "m:sSubSup": "m:e m:sub m:sup", "m:acc": "m:accPr m:e", "m:bar": "m:barPr m:e",
	"m:nary": "m:naryPr m:sub m:sup m:e", "m:naryPr": "m:chr m:limLoc m:subHide? m:supHide?",
	"m:m": "m:mPr m:mr+", "m:mPr": "m:cGpRule? m:cGp? m:mcs", "m:mcPr": "m:count m:mcJc", "m:mr": "m:e+",
}

func TestElementsAreInSchemaOrder(t *testing.T) {
	word := regexp.MustCompile(`[a-zA-Z:]+`)
	models := map[string]*regexp.Regexp{}
	for name, model := range contentModels {
		models[name] = regexp.MustCompile("^" + strings.ReplaceAll(word.ReplaceAllString(model, "(<$0>)"), " ", "") + "$")
	}
	for name, d := range samples() {
		for file, root := range unpack(t, d) {
			for _, e := range root.all() {
				var kids strings.Builder
				for _, kid := range e.Kids {
					kids.WriteString("<" + kid.name() + ">")
				}
				if model, ok := models[e.name()]; ok && !model.MatchString(kids.String()) {
					t.Errorf("%s: %s: %s holds %s", name, file, e.name(), kids.String())
				}
			}
		}
	}
}

func TestRowsFillTheirGrid(t *testing.T) {
	for name, d := range samples() {
		for file, root := range unpack(t, d) {
			for _, table := range root.all("tbl") {
				for _, row := range table.all("tr") {
					columns := len(row.all("tc"))
					for _, span := range row.all("gridSpan") {
						count, _ := strconv.Atoi(span.attribute("val"))
						columns += count - 1
					}
					if want := len(table.all("gridCol")); columns != want {
						t.Errorf("%s: %s: a row has %d of %d columns", name, file, columns, want)
					}
				}
			}
		}
	}
}
