package cell

import (
	"strings"
	"unicode/utf8"

	"wearout/reader/internal/vocab"
)

// lexicon gives words their meaning, whatever their case, spacing and accents.
type lexicon[T any] map[string]T

// lexiconOf takes the words for each meaning, in lower case and run together.
func lexiconOf[T comparable](lists map[T]string) lexicon[T] {
	words := lexicon[T]{}
	for meaning, list := range lists {
		for word := range strings.FieldsSeq(list) {
			words[word] = meaning
		}
	}
	return words
}

func (l lexicon[T]) find(text string) T {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return l[vocab.Squash(text)]
		}
	}
	var buffer wordBuffer
	return l[string(buffer.fold(text))]
}

// In each list English comes first, then German, French, Spanish and Portuguese.
var statusWords = lexiconOf(map[Status]string{
	Yes:     "yes y true t x  ja j wahr  oui vrai  si verdadero  sim verdadeiro",
	No:      "no n false  nein nee falsch  non faux  falso  nao",
	LetterF: "f",
	Failed: `failed fail failure faulted fault faulty broken broke break burst dead defective failedinservice
		replacedonfailure replacedafterfailure exact uncensored
		ausgefallen ausfall defekt gestort storung schaden
		defaillant defaillante defaillance panne enpanne casse cassee defectueux
		fallado fallada fallo falla fallido averiado averiada averia roto rota
		falhou falhado falha avariado avariada avaria quebrado quebrada`,
	Removed: `removed removal retired decommissioned abandoned withdrawn removedunfailed disposed scrapped
		planned plannedreplacement preventive preventative preventivereplacement
		ausgebaut stillgelegt entfernt demontiert verschrottet geplant vorbeugend praventiv
		depose deposee retire retiree abandonne abandonnee reforme planifie preventif
		retirado retirada desmontado abandonado abandonada baja debaja dadodebaja planificado preventivo preventiva
		removido removida desativado desativada baixado planejado planeado`,
	InService: `inservice stillinservice active limiteduse inuse inoperation operating operational running working
		stillworking ok alive survived surviving survivor unfailed notfailed nofailure censored rightcensored right
		suspended suspension s c
		inbetrieb aktiv intakt funktionsfahig zensiert
		enservice actif enfonctionnement enexploitation operationnel censure
		enservicio activo activa enoperacion operativo operativa enfuncionamiento censurado
		emservico ativo ativa emoperacao operacional emfuncionamento`,
	FailedBefore: "left leftcensored",
	Void: `cancelled canceled cancel canc can deleted void voided duplicate enteredinerror proposed
		storniert storno geloscht geloescht annulliert duplikat
		annule annulee supprime supprimee doublon
		cancelado cancelada anulado anulada borrado borrada duplicado duplicada
		excluido excluida eliminado eliminada`,
})

var removalReasons = lexiconOf(map[Status]string{
	Removed: "upgrade upgraded relocation relocated obsolete proactive scheduled plannedremoval roadworks",
})

var endedWords = lexiconOf(map[bool]string{
	true: `replaced outofservice notinservice inactive missing sealed
		ersetzt ausserbetrieb inaktiv  remplace horsservice inactif
		reemplazado sustituido fueradeservicio inactivo  substituido foradeservico inativo`,
})

// stateWords differ from statusWords in a column that says where units stand today. They are
// those of Maximo's asset statuses and of Esri's lifecycle statuses.
var stateWords = lexiconOf(map[Status]string{
	InService: `plannedremoval plannedreplacement toberetired toberemoved tobeabandoned inservicetoberetired
		proposedremoval pendingremoval`,
	Removed: "broken",
	Void:    "approved proposedapproved underconstruction",
})

var maximoStates = lexiconOf(map[bool]string{true: "operating decommissioned notready"})

var unknownWords = lexiconOf(map[bool]string{
	true: `unknown unk notknown tbc tbd tba missing nodata
		unbekannt  inconnu inconnue  desconocido desconocida  desconhecido desconhecida`,
})

// sapCodes are the system statuses of equipment, and the marks of deletion.
var sapCodes = lexiconOf(map[Status]string{
	InService: "inst aseq avlb  eegb eheq efre  mont disp lidi",
	Removed:   "inak esto  elag  inac  noac alma  inat deps",
	Void:      "dlfl dlt  lovm lokz  tsup  ptbo borr  mrel elim",
})
