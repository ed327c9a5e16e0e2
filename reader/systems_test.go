package reader_test

import (
	"fmt"
	"strings"
	"testing"

	"wearout/models"
)

func TestSAPInFiveLanguages(t *testing.T) {
	var examples []example
	for name, headers := range map[string][2]string{
		"technical":  {"EQUNR | EQART | INBDT | BAUJJ | MATNR | STTXT", "QMNUM | QMART | EQUNR | AUSVN | AUZTV | MSAUS"},
		"English":    {"Equipment | Object type | Start-up date | ConstructYear | Material | System status", "Notification | Notifictn type | Equipment | Malfunct. start | Malfunct. start | Breakdown"},
		"German":     {"Equipment | Objektart | Inbetriebnahmedatum | Baujahr | Material | Systemstatus", "Meldung | Meldungsart | Equipment | Stoerungsbeginn | Uhrzeit | Ausfall"},
		"French":     {"Équipement | Type d'objet | Date de mise en service | Année de construction | Article | Statut système", "Avis | Type d'avis | Equipement | Début de panne | Heure | Panne"},
		"Spanish":    {"Equipo | Clase de objeto | Fecha de puesta en servicio | Año de construcción | Material | Status del sistema", "Aviso | Clase de aviso | Equipo | Inicio de avería | Hora | Parada"},
		"Portuguese": {"Equipamento | Tipo de objeto | Data de entrada em serviço | Ano de construção | Material | Status do sistema", "Nota | Tipo de nota | Equipamento | Início avaria | Hora | Parada"},
	} {
		examples = append(examples, example{
			name: name, options: models.Options{AsOf: "2008-03-24"}, lives: "PUMP: 1 F4-4.00274, 1 S8", fleet: "1 at 8 1002", leftOut: 3, says: "not counted",
			sketch: "== IH08\n" + headers[0] + `
				1001 | PUMP | 02.03.2000 | 1999 | 4001 | INST
				1002 | PUMP | 25.03.2000 | 1999 | 4002 | INST
				== IW69
				` + headers[1] + `
				71 | Z1 | '000001001 | 02.03.2004 | 08:30:00 | X
				71 | Z1 | '000001001 | 02.03.2004 | 08:30:00 | X
				72 | Z1 | '000001002 | 13.03.2001 | 09:00:00 |
				73 | Z2 | '000001002 | 00.00.0000 | 00:00:00 |`,
		})
	}
	checkExamples(t, examples)
}

func TestFormsInOtherLanguages(t *testing.T) {
	examples := []example{
		{name: "German", sketch: "Einbaujahr | Endjahr | Zustand\n2000 | 2004 | ausgefallen\n2000 | | in Betrieb"},
		{name: "French", sketch: "Année de pose | Année de fin | État\n2000 | 2004 | Défaillant\n2000 | | En service"},
		{name: "Spanish", sketch: "AÑO INSTALACIÓN | Fecha de la falla\n2000 | 3 de marzo de 2004\n2000 |"},
		{name: "Portuguese", sketch: "Ano de serviço | Falhas | Sobreviventes\n5 | 1 | 1"},
		{name: "a life table", leftOut: 1, sketch: "Alter (Jahre) | Ausfälle | Überlebende\n4 | 1 | 1\nSumme | 1 | 1"},
	}
	for i := range examples {
		examples[i].sketch, examples[i].lives = "== Pole\n"+examples[i].sketch, "Pole: "+firstLives
	}
	checkExamples(t, examples)
	if study := read(t, costOptions, workbook(t, "== Pole\nÂge (mois) | Défaillant\n30 | oui\n40 | non")); study.Classes[0].Period != models.Month {
		t.Errorf("months in French give the period %s", study.Classes[0].Period)
	}
}

func TestALogJoinsTheColumnWithItsIDs(t *testing.T) {
	const want = "Pole: 1 F3-4, 1 F4-5, 2 S5"
	register := func(header string) string {
		return "== Pole\n" + header + " | install year\n1 | S9 | 4 | 2000\n2 | S8 | 2 | 2000\n3 | S7 | 9 | 2000\n4 | S6 | 7 | 2000\n"
	}
	checkExamples(t, []example{
		{name: "not the row number", sketch: register("OBJECTID | x | KEYNO") + "== Log\nasset id | failure year\n4 | 2003\n2 | 2004", lives: want, fleet: "2 at 5 7 9", says: "joined"},
		{name: "not the named id", sketch: register("OBJECTID | serial number | plate") + "== Log\nasset id | failure year\n4 | 2003\n9.0 | 2004", lives: want, fleet: "2 at 5 2 7", says: "joined"},
		{name: "the log's own column", sketch: register("OBJECTID | asset id | x") + "== Log\nOBJECTID | what | failure year\n1 | s9 | 2003\n2 | s8 | 2004", lives: want, fleet: "2 at 5 S6 S7", says: "joined"},
		{name: "neither named", sketch: register("OBJECTID | place | x") + "== Log\nwhere | failure year\nS9 | 2003\nS8 | 2004", lives: want, warns: "joined"},
		{name: "a log with install years", options: firstFailures, lives: want, leftOut: 1, says: "joined",
			sketch: register("OBJECTID | place | x") + "== Storm damage\nasset id | install year | failure year\nS9 | 2000 | 2003\nS9 | 2000 | 2004\nS8 | 2000 | 2004"},
		{name: "by site", lives: "Pole: 1 F4-5, 1 S5", fleet: "1 at 5 N/7", sketch: "== Pole\nASSETNUM | SITEID | install year\n7 | N | 2000\n7 | S | 2000\n== Log\nASSETNUM | SITEID | failure year\n7 | S | 2004"},
	})
	both := register("a | b | c") + "== Log\nasset id | failure year\n4 | 2003\n2 | 2004"
	if found := problems(t, costOptions, workbook(t, strings.Replace(both, "a | b | c", "WATID | b | PIPEKEY", 1))); !strings.Contains(found.Full(), "could join") {
		t.Errorf("two columns that both fit give %v", found)
	}
}

func TestIDsMatchHoweverTheNumberIsWritten(t *testing.T) {
	var examples []example
	for _, id := range []string{"1204000.0", "001204000", "1,204,000", "1 204 000", "1.204.000", "1.204E+06", "１２０４０００"} {
		examples = append(examples, example{
			name: id, lives: "Pole: " + firstLives, sketch: "== Pole\nid | install year\n'" + id + " | 2000\n1204 | 2000\n== Log\nid | failure year\n1204000 | 2004", fleet: "1 at 5 1204",
		})
	}
	checkExamples(t, examples)
}

func TestOtherWaysOfWritingALife(t *testing.T) {
	const wheels = "Pole: 2 F0-5, 1 F0-9, 8 S5"
	checkExamples(t, []example{
		{name: "left and right", sketch: "== Pole\nage | censoring | n\n5 | left censored | 2\n5 | right censored | 8\n9 | Left | 1", lives: wheels},
		{name: "tested", sketch: "== Pole\nage | number tested | found failed\n5 | 10 | 2\n9 | 1 | 1", lives: wheels},
		{name: "from and to", sketch: "== Pole\nFrom | To | Number\n0 | 5 | 2\n0 | 9 | 1\n5 | | 8", lives: wheels, warns: "failed between"},
		{name: "bands beside a register", sketch: "== Pole" + first + "== Bands\nFrom | To | Count\n0 | 5 | 2\n5 | | 8", lives: "Pole: " + firstLives},
		{name: "bounds without counts", sketch: "== Pole\nt_start | t_end\n0 | 5\n5 |", lives: "Pole: 1 F0-5, 1 S5", warns: "failed between"},
		{name: "letters under a type", sketch: "== Pole\ntime to failure | Type\n3 | F\n4 | S", lives: "Pole: 1 F3-3, 1 S4"},
		{name: "hours in place of dates", options: models.Options{Columns: []string{"run hours=age"}}, lives: "Pole: 1 F900-900, 1 S4000",
			sketch: "== Pole\ninstall year | failure year | run hours\n2000 | 2004 | 900\n2000 | | 4000"},
		{name: "a code that starts at 1", options: models.Options{Values: []string{"d=1=failed", "d=2=removed"}}, sketch: "== Pole\nage | d\n3 | 1\n4 | 2", lives: "Pole: 1 F3-3, 1 S4", fleet: "none"},
		{name: "replacements", lives: "Pole: 1 S1, 1 S2, 1 F3-4, 1 S6", fleet: "1 at 1 P1, 1 at 6 P2", warns: "one replacement to the next", leftOut: 1,
			sketch: "== Pole\nid | date replaced | why\nP1 | 2003 | failure\nP1 | 2000 | failure\nP1 | 2004 | planned\nP2 | 1999 | planned\nP2 | 1999 | planned"},
		{name: "a plan of replacements", lives: "Pole: " + firstLives, warns: "lists replacements", sketch: "== Pole" + first + "== Plan\nid | replacement date\nA2 | 2030-01-05"},
		{name: "working and retired, by type", lives: "Existing poles: " + firstLives + "; Existing pumps: " + secondLives,
			sketch: "== Existing poles\nid | install year\nA2 | 2000\n== Existing pumps\nid | install year\nB2 | 2002\n" +
				"== Retired poles\nid | install year | failure year\nA1 | 2000 | 2004\n== Retired pumps\nid | install year | failure year\nB1 | 2002 | 2003"},
		{name: "a category of assets beats a material", lives: "Pole: " + firstLives,
			sketch: "== Data\ncategory | material | install year | failure year\nPole | Wood | 2000 | 2004\nPole | Steel | 2000 |"},
	})
}

func TestTheCenturyOfInstallYears(t *testing.T) {
	const sketch = "== Pole\ninstall year | failure year\n03/15/21 | 2024\n03/15/60 |"
	checkExamples(t, []example{
		{name: "taken", sketch: sketch, lives: "Pole: 1 F3-4, 1 S65", warns: "from 1960 to 2021"},
		{name: "set", sketch: sketch, options: set("earliest install year=1921", "as of=2024"), lives: "Pole: 1 S65, 1 F103-104"},
		{name: "bare", sketch: strings.ReplaceAll(sketch, "03/15/", ""), options: set("earliest install year=1921", "as of=2024"), lives: "Pole: 1 S65, 1 F103-104"},
	})
}

func TestDatesAsStamps(t *testing.T) {
	var examples []example
	// 2 March 2000, 2 March 2004 and 25 March 2000, by GNU date.
	for name, stamps := range map[string][3]string{
		"milliseconds":         {"951955200000", "1078228800123", "953942400000"},
		"milliseconds as text": {"'951955200000", "'1078185600000.0", "'953942400000"},
		"seconds":              {"951955200", "1078185600", "953942400"},
		"digits":               {"200003020000", "20040302143000", "200003251200"},
	} {
		examples = append(examples, example{
			name: name, options: models.Options{AsOf: "2008-03-24"}, lives: "Pole: 3 F4-4.00274, 3 S8",
			sketch: "== Pole\ninstall date | failure date\n" + strings.Repeat(fmt.Sprintf("%s | %s\n%s | <Null>\n", stamps[0], stamps[1], stamps[2]), 3),
		})
	}
	checkExamples(t, examples)
}
