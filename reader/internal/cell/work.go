package cell

import "wearout/reader/internal/vocab"

// Work is what a log's cell says of a job.
type Work uint8

// The kinds of work.
const (
	UnknownWork Work = iota
	// Corrective work follows a failure, and Routine work does not.
	Corrective
	Routine
)

// workCodes holds Maximo's usual work types and SAP's standard types of notification.
// SAP's order types are not among them, since each company has its own.
var workCodes = lexiconOf(map[Work]string{
	Corrective: "cm em bd brk corr emer emerg m2",
	Routine:    "pm ppm pdm cbm prev insp ins cal cp cap proj mod m1 m3",
})

var workWords = lexiconOf(map[Work]string{
	Corrective: `corrective emergency breakdown failure failed fault malfunction unplanned unscheduled reactive
		forced repair break burst leak
		storung storungsmeldung ausfall instandsetzung reparatur korrektiv ungeplant notfall
		correctif curatif curative panne defaillance depannage reparation urgence
		correctivo correctiva averia falla fallo emergencia reparacion
		corretivo corretiva avaria falha reparo reparacao`,
	Routine: `preventive predictive planned scheduled routine proactive inspection calibration test testing survey
		patrol lubrication cleaning flushing overhaul request project capital install modification upgrade
		wartung inspektion prufung vorbeugend vorbeugende praventiv geplant kalibrierung anforderung tatigkeitsmeldung
		preventif planifie controle visite etalonnage demande
		preventivo preventiva predictivo inspeccion programado programada calibracion solicitud
		preditivo preditiva inspecao planejada planejado calibracao solicitacao`,
})

// Work reads a work type. One that points both ways, as "Planned repair" and "No
// fault" do, is UnknownWork.
func (c Cell) Work() Work {
	if c.Kind != Text {
		return UnknownWork
	}
	if work := workCodes.find(Trim(c.Text)); work != UnknownWork {
		return work
	}
	work := UnknownWork
	for _, word := range plainWords(c.Text) {
		switch said := workWords.find(word); {
		case said == UnknownWork:
		case work != UnknownWork && said != work:
			return UnknownWork
		default:
			work = said
		}
	}
	return work
}

// IsCapitalWork reports a type of work by which units are replaced.
func (c Cell) IsCapitalWork() bool {
	return vocab.HasWord(c.Text, "cap", "cp", "capital", "proj", "project", "replacement", "renewal", "upgrade")
}

// plainWords returns the words of text, or none if one of them denies the others.
func plainWords(text string) []string {
	// Words spells "no" as "number".
	if vocab.HasWord(text, "number", "non", "not", "nicht", "kein", "keine", "pas", "sans", "sin", "sem", "nao") {
		return nil
	}
	return vocab.Words(text)
}

// Progress is what a log's status says of a job.
type Progress uint8

// The kinds of progress.
const (
	UnknownProgress Progress = iota
	// Standing is any stage from raised to closed, and Dismissed a report that came to nothing.
	Standing
	Dismissed
)

var progressWords = lexiconOf(map[Progress]string{
	Standing: `open opened new closed close complete completed comp done finished resolved repaired fixed restored
		pending assigned approved progress inprogress
		appr wappr wsch wmatl wpcond inprg histedit osno nopr noco nopo oras teco clsd
		offen abgeschlossen erledigt behoben arbeit mofn miar mmab mauf
		ouvert ouverte clos cloture cloturee termine terminee repare cours aouv aenc aclo
		abierto abierta cerrado cerrada completado terminado finalizado finalizada reparado meab metr mece
		aberto aberta fechado fechada concluido concluida encerrado encerrada mspn mspr msen`,
	Dismissed: `cancelled canceled deleted duplicate void rejected falsealarm nofaultfound nff noleakfound notaleak
		unfounded  abgelehnt fehlalarm  rejete rejetee  rechazado rechazada  rejeitado rejeitada`,
})

// Progress reads the status of a work order or an incident.
func (c Cell) Progress() Progress {
	if c.Status() == Void {
		return Dismissed
	}
	progress := progressWords.find(Trim(c.Text))
	for _, word := range plainWords(c.Text) {
		progress = max(progress, progressWords.find(word))
	}
	return progress
}
