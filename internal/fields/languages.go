package fields

import "strings"

// translations gives each field's names in German, French, Spanish and Portuguese.
// Accents and words such as "de" do not matter when they are matched.
var translations = map[string][4]string{
	"class": {
		"Klasse, Anlagenklasse, Anlagentyp, Anlagenart, Betriebsmitteltyp, Betriebsmittelart, Gerätetyp",
		"classe, type d'équipement, classe d'équipement, type d'actif, type de matériel",
		"clase, tipo de equipo, clase de equipo, tipo de activo, clase de activo",
		"tipo de equipamento, classe de equipamento, tipo de ativo, classe de ativo",
	},
	"asset id": {
		"Anlagennummer, Anlagen Nr, Anlagen ID, Equipmentnummer, Inventarnummer, Betriebsmittelnummer, " +
			"Gerätenummer, Objektnummer",
		"numéro d'équipement, n° équipement, ID équipement, code équipement, numéro d'actif, ID actif",
		"número de equipo, nº equipo, ID equipo, código de equipo, número de activo, ID activo, código de activo",
		"número do equipamento, nº equipamento, ID equipamento, código do equipamento, número do ativo, ID ativo, " +
			"código do ativo",
	},
	"count": {"Stückzahl", "nombre d'unités", "número de unidades", "quantidade de unidades"},
	"year of service": {
		"Betriebsjahr, Lebensjahr, Nutzungsjahr", "année de service, année d'exploitation",
		"año de servicio, año de operación", "ano de serviço, ano de operação",
	},
	"age": {
		"Alter, Betriebsalter, Betriebsdauer, Betriebsstunden", "âge, durée de service, heures de fonctionnement",
		"edad, antigüedad, tiempo en servicio, horas de operación", "idade, tempo em serviço, horas de operação",
	},
	"failure age": {
		"Ausfallalter, Alter bei Ausfall", "âge à la défaillance, âge à la panne",
		"edad al fallo, edad de falla, tiempo hasta el fallo, tiempo hasta la falla",
		"idade na falha, tempo até a falha",
	},
	"failures": {
		"Ausfälle, Anzahl Ausfälle, Störungen, Schäden",
		"défaillances, pannes, nombre de défaillances, nombre de pannes",
		"fallos, fallas, averías, número de fallos, número de fallas", "falhas, avarias, número de falhas",
	},
	"at risk": {
		"unter Risiko, Anfangsbestand", "à risque, effectif à risque",
		"en riesgo, unidades en riesgo", "em risco, unidades em risco",
	},
	"survivors": {
		"Überlebende, in Betrieb, noch in Betrieb, zensiert", "survivants, en service, encore en service, censuré",
		"supervivientes, sobrevivientes, en servicio, censurado", "sobreviventes, em serviço, em operação",
	},
	"removed":   {"ausgebaut, stillgelegt", "déposés, retirés, déposé", "retirados, retirado", "removidos, removido"},
	"inspected": {"geprüft, inspiziert", "inspectés, contrôlés", "inspeccionados", "inspecionados"},
	"install year": {
		"Einbaujahr, Installationsjahr, Inbetriebnahmejahr, Verlegejahr, Errichtungsjahr, Jahr der Inbetriebnahme",
		"année d'installation, année de pose, année de mise en service",
		"año de instalación, año de puesta en servicio, año de puesta en marcha",
		"ano de instalação, ano de entrada em serviço, ano de entrada em operação",
	},
	"failure year": {
		"Ausfalljahr, Störungsjahr, Schadensjahr, Schadenjahr", "année de défaillance, année de panne, année de casse",
		"año de fallo, año de falla, año de avería, año de rotura", "ano da falha, ano da avaria",
	},
	"removal year": {
		"Ausbaujahr, Stilllegungsjahr, Außerbetriebnahmejahr",
		"année de dépose, année de retrait, année de mise hors service",
		"año de retiro, año de retirada, año de baja",
		"ano de remoção, ano de retirada, ano de desativação, ano de baixa",
	},
	"end year": {
		"Endjahr", "année de fin, année de fin de service",
		"año de fin, año de fin de servicio", "ano de fim, ano de fim de serviço",
	},
	"install date": {
		"Inbetriebnahmedatum, Inbetriebnahme, Einbaudatum, Installationsdatum, Verlegedatum, " +
			"Datum der Inbetriebnahme, in Betrieb seit",
		"date d'installation, date de pose, date de mise en service, mise en service",
		"fecha de instalación, fecha de puesta en servicio, fecha de puesta en marcha, puesta en servicio, " +
			"puesta en marcha",
		"data de instalação, data de entrada em serviço, data de entrada em operação, entrada em serviço, " +
			"entrada em operação",
	},
	"failure date": {
		"Ausfalldatum, Störungsdatum, Schadensdatum, Schadendatum, Ausfallbeginn, ausgefallen am",
		"date de défaillance, date de panne, date de casse, date de rupture",
		"fecha de fallo, fecha de falla, fecha de avería, fecha de rotura",
		"data da falha, data da avaria, data da quebra, data da rotura",
	},
	"removal date": {
		"Ausbaudatum, Stilllegungsdatum, Außerbetriebnahmedatum, Außerbetriebnahme",
		"date de dépose, date de retrait, date de mise hors service",
		"fecha de retiro, fecha de retirada, fecha de baja",
		"data de remoção, data de retirada, data de desativação, data de baixa",
	},
	"end date": {
		"Enddatum, Betriebsende", "date de fin, date de fin de service",
		"fecha de fin, fecha de fin de servicio", "data de fim, data de fim de serviço",
	},
	"replacement date": {
		"Austauschdatum, Wechseldatum, Tauschdatum", "date de remplacement",
		"fecha de reemplazo, fecha de sustitución", "data de substituição, data de troca",
	},
	"report date": {
		"Meldedatum, gemeldet am", "date de signalement",
		"fecha de reporte, fecha de notificación", "data de notificação",
	},
	"status": {
		"Betriebsstatus, Anlagenstatus, Ausbaugrund", "statut, motif de dépose",
		"estatus, motivo de baja", "motivo da baixa, motivo da remoção",
	},
	"failed": {"ausgefallen", "défaillant, en panne", "fallado, averiado, falló", "falhou, avariado"},
	"work type": {
		"Instandhaltungsart, Wartungsart, Ereignisart", "type d'intervention, type de maintenance, type de travail",
		"tipo de trabajo, tipo de mantenimiento", "tipo de trabalho, tipo de manutenção",
	},
	"event id": {
		"Störungsnummer", "numéro d'intervention, ordre de travail",
		"orden de trabajo", "ordem de serviço, ordem de trabalho",
	},
	"cancelled": {"storniert, gelöscht", "annulé, supprimé", "anulado, cancelado", "excluído"},
	"site id":   {"Standort ID", "code site", "ID de sitio", "ID do local"},
	"entry age": {"Eintrittsalter", "âge d'entrée", "edad de entrada", "idade de entrada"},
	"year":      {"Jahr, Kalenderjahr", "année, année civile", "año, año natural", "ano civil"},
	"installed": {
		"installiert, eingebaut, Zugänge", "installés, posés",
		"instalados, instaladas, unidades instaladas", "quantidade instalada",
	},
	"age from": {"Alter von", "âge de début", "edad desde", "idade inicial"},
	"age to":   {"Alter bis", "âge de fin", "edad hasta", "idade final, idade até"},
	"cause": {
		"Ursache, Ausfallursache, Schadensursache, Störungsursache",
		"cause de la défaillance, cause de la panne, mode de défaillance",
		"causa, causa del fallo, causa de la falla, causa de la avería, modo de fallo",
		"causa da falha, causa da avaria, modo de falha",
	},
	"factor": {"Einflussfaktor", "facteur de risque", "factor de riesgo", "fator de risco"},
	"length": {
		"Länge, Leitungslänge, Rohrlänge, Kabellänge", "longueur, linéaire", "longitud", "comprimento, extensão",
	},
	"risk multiplier": {
		"Risikomultiplikator", "multiplicateur de risque", "multiplicador de riesgo", "multiplicador de risco",
	},
	"condition": {
		"Zustandsnote, Zustandsklasse", "note d'état, indice de santé",
		"condición, índice de salud", "condição, índice de saúde",
	},
	"inspection date": {"Inspektionsdatum, Prüfdatum", "date d'inspection", "fecha de inspección", "data da inspeção"},
	"refurbished":     {"Sanierungsdatum", "date de rénovation", "fecha de rehabilitación", "data da reabilitação"},
	"actual cost":     {"Istkosten", "coût réel", "coste real", "custo real"},
	"decision":        {"Entscheidung", "décision", "decisión", "decisão"},
	"decision month":  {"Entscheidungsmonat", "mois de la décision", "mes de la decisión", "mês da decisão"},
	"decision reason": {"Begründung", "justification", "justificación", "justificativa"},
	"decided by":      {"entschieden von", "décidé par", "decidido por", "decidido por"},
	"customers": {
		"Kunden, Anzahl Kunden, Kundenanzahl", "clients, nombre de clients, abonnés",
		"clientes, número de clientes, abonados", "consumidores, número de consumidores",
	},
	"consequence cost": {
		"Folgekosten", "coût des conséquences", "coste de las consecuencias", "custo das consequências",
	},
	"failure cost": {
		"Ausfallkosten", "coût de défaillance, coût d'une panne", "coste de fallo, costo de falla", "custo da falha",
	},
	"planned cost": {
		"geplante Kosten", "coût planifié, coût préventif",
		"coste planificado, costo planificado", "custo planejado, custo planeado",
	},
}

// looseTranslations are those of words such as "type" and "quantity", which often
// head something else.
var looseTranslations = map[string]string{
	"class": "Typ, Kategorie, Werkstoff, Anlage, Betriebsmittel, catégorie, matériau, équipement, tipo, categoría, " +
		"equipo, equipamento",
	"asset id": "Seriennummer, Serialnummer, Kennung, identifiant, numéro de série, identificador",
	"count":    "Anzahl, Menge, quantité, effectif, cantidad, unidades, quantidade",
	"age":      "Jahre, Monate, Stunden, Lebensdauer, années, heures, durée de vie, años, meses, horas",
	"status":   "Zustand, état, estado, situação",
	"failed":   "Ausfall, panne, défaillance, falla, avería, falha, avaria, parada",
}

// Translations returns a field's names in other languages: those that can mean
// little else, and those that can.
func Translations(name string) (sure, loose []string) {
	for _, line := range translations[name] {
		sure = append(sure, list(line)...)
	}
	return sure, list(looseTranslations[name])
}

func list(names string) []string {
	if names == "" {
		return nil
	}
	return strings.Split(names, ", ")
}
