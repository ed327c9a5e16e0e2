package vocab

import (
	"slices"
	"strings"
)

// In each list English comes first, then German, French, Spanish and Portuguese.
var (
	// fixedWords name what a unit is, or where it stands.
	fixedWords = strings.Fields(`manufacturer maker make mfr mfg mfgr brand supplier vendor model series design type
		subtype material species size diameter dia diam dn bore rating rated capacity kva mva kv voltage phase phases
		insulation joint height soil ground geology terrain environment coast coastal climate pollution salinity
		corrosivity exposure indoor outdoor region zone district area territory depot division
		herst typbz hersteller fabrikat modell typ bauart werkstoff grosse nennweite durchmesser querschnitt boden
		umgebung gebiet bezirk
		fabricant constructeur marque modele materiau taille diametre calibre puissance tension sol environnement
		secteur
		fabricante marca modelo tipo tamano diametro potencia voltaje suelo terreno ambiente entorno zona
		tamanho tensao solo regiao`)
	// fixedEndings end words that exports and German run together.
	fixedEndings = strings.Fields(`manufacturer material diameter voltage soiltype pipesize pressurezone
		hersteller werkstoff durchmesser spannung spannungsebene leistung bodenart druckzone netzgebiet`)
	// laterWords tell of what is found out, counted or done during a unit's life.
	laterWords = slices.Concat(FailureWords, strings.Fields(`condition status state score health risk criticality
		priority grade index count quantity date year age time last next latest current new old previous original
		replacement replaced renewal removal removed retirement retired lined liner lining relined rehab rehabilitation
		repair repaired repairs maintenance inspection inspected test tested measured reading defect damage leak leaks
		cause mode outage event incident work order job cost price serial part note notes comment comments remarks
		zustand zustandsnote datum jahr anzahl sanierung auskleidung reparatur
		etat statut annee nombre chemisage reparation estado fecha ano revestimiento reparacion data revestimento
		reparo condicion condicao`))
	ratingWords = strings.Fields("rating power nameplate pressure thermal")
	laterParts  = strings.Fields("lined lining condition status score repair fail break")
)

// electrical keeps units of measure from being split where their case changes.
var electrical = strings.NewReplacer("kVA", " kva ", "kV", " kv ")

// IsFixedAtInstall reports whether a header names something, such as a maker or a soil, that
// is settled when a unit is installed, and so cannot have been written in hindsight.
func IsFixedAtInstall(header string) bool {
	header = electrical.Replace(header)
	words := Words(header)
	name, _ := cutRemark(header)
	isLater := hasAny(words, laterWords) ||
		hasPart(strings.ReplaceAll(strings.ToLower(header), "breaker", ""), laterParts...)
	// "Number of phases" counts, and "Model number" names.
	if slices.Contains(words, "number") && !hasAny(words, []string{"model", "phases"}) {
		return false
	}
	// Beside most words, a "rating" is an inspector's.
	if slices.Contains(words, "rating") && !isAmong(Words(name), ratingWords, fixedWords, assetNouns) {
		return false
	}
	return !isLater && (hasAny(words, fixedWords) || hasEnding(name, fixedEndings...))
}
