package fields

// sapHeaders are the headers of SAP's lists of equipment (IH08) and notifications
// (IW29, IW69): the technical names, then English, German, French, Spanish and
// Portuguese. Under "" are those that show a list to be SAP's and are not read.
var sapHeaders = map[string]string{
	"asset id": "EQUNR",
	"class": "EQART, Object type, Technical obj. type, Technical object type, Type of technical object, Objektart, " +
		"Type d'objet, Catégorie d'objet, Clase de objeto, Tipo de objeto, Tp.objeto técnico, Tipo de objeto técnico",
	"install date": "INBDT, Start-up date, Start-up from, In Betrieb ab, Date mise en serv., En service le, " +
		"Fecha puesta serv., Fe.puesta servicio, En servicio desde, Em serviço desde, Data entr.serviço, " +
		"Data de entrada em funcionamento",
	"install year": "BAUJJ, ConstructYear, Baujahr, Année de construction, Année constr., Año de construcción, " +
		"Año constr., Ano de construção",
	"failure date": "AUSVN, Malfunct. start, Malfunction start, Malfunction start date, Start of malfunction, " +
		"Start of malfunctn, Störungsbeginn, Störungsanfang, Début de panne, Date de début de panne, Inicio avería, " +
		"Fecha inicio avería, Início avaria, Data início avaria",
	"report date": "QMDAT, Notif.date, Notification date, Meldungsdatum, Date de l'avis, Fecha de aviso, Data da nota",
	"failed":      "MSAUS, Breakdown, Breakdown indicator, Ausfallkennzeichen, Indicador de parada",
	"event id": "QMNUM, Notification, Notification number, Meldungsnummer, Numéro d'avis, Número de aviso, " +
		"Número da nota",
	"work type": "QMART, AUART, Notifictn type, Notification type, Notif. type, Order type, Meldungsart, " +
		"Auftragsart, Type d'avis, Type d'ordre, Clase de aviso, Clase de orden, Tipo de aviso, Tipo de nota, " +
		"Tipo de ordem",
	"status": "STTXT, System status, Statut système, Status del sistema, Estado del sistema",
	"cancelled": "LVORM, KZLOESCH, Deletion flag, Löschvormerkung, Témoin de suppression, Petición de borrado, " +
		"Marcação para eliminação",
	"cause": "Cause code text, URCOD, URTXT, Ursachencode, Ursachentext, Ursachencodetext",
	"": "TPLNR, Functional Loc., Functional location, Techn. Platz, Technischer Platz, Poste technique, " +
		"Ubicación técnica, Ubicac.técnica, Local de instalação, Loc.instalação, Malfunct.end, Störungsende, " +
		"Main WorkCtr, MaintPlant, Planner group",
}

// sapWords mean a field only in a list that is SAP's. Under "" are those that mean
// nothing there: a material is a spare part, and an asset an entry in the accounts.
var sapWords = map[string]string{
	"asset id": "Equipment, Équipement, Equipo, Equipamento",
	"event id": "Meldung, Avis, Aviso, Nota",
	"failed":   "Ausfall, Panne, Arrêt, Parada",
	"":         "Material, Asset, Anlage, Category, Kategorie, Catégorie, Categoría",
}

// systemHeaders are those of Maximo's assets and work orders, and of Esri's layers,
// beyond what their words say anyway.
var systemHeaders = map[string]string{
	"install date": "INSTALLDAT, DATEINSTALL, DATE_INSTA, INSERVICEDATE",
	"install year": "INSTALLYEA, YEAR_INSTA",
	"removal date": "RETIREDATE, ABANDONDATE",
	"failure date": "LEAKDATE, DATE_OF_BREAK, FAILDATETIME",
	"event id":     "WONUM, WORKORDERID",
	"cause":        "FR1CODE, PROBLEMCODE",
	"status":       "LIFECYCLES, WOSTATUS, Work order status, Incident status",
}

// SystemHeaders returns the names that asset systems give a field in their exports.
func SystemHeaders(name string) []string {
	return append(list(sapHeaders[name]), list(systemHeaders[name])...)
}

// SAPHeaders returns the headers by which a list is known to be SAP's.
func SAPHeaders() []string {
	headers := list(sapHeaders[""])
	for _, column := range columns {
		headers = append(headers, list(sapHeaders[column.Name])...)
	}
	return headers
}

// SAPWords returns the headers that mean something else in SAP's lists than they do
// elsewhere, each with its field there, or with nothing.
func SAPWords() map[string]string {
	meanings := map[string]string{}
	for name, headers := range sapWords {
		for _, header := range list(headers) {
			meanings[header] = name
		}
	}
	return meanings
}
