package formula

import (
	"math"
	"slices"
	"time"

	"wearout/models"
	"wearout/reader/internal/cell"
)

func call(name string, arguments []operand, date1904 bool) cell.Cell {
	switch name {
	case "SUM", "AVERAGE", "MIN", "MAX", "COUNT", "COUNTA", "AND", "OR":
		return aggregate(name, arguments)
	case "COUNTIF", "COUNTIFS", "SUMIF", "SUMIFS":
		return conditional(name, arguments)
	case "VLOOKUP", "MATCH", "INDEX":
		return lookup(name, arguments)
	}
	values := make([]cell.Cell, len(arguments))
	for i, argument := range arguments {
		values[i] = argument.single()
	}
	switch name {
	case "IF", "IFERROR", "ISBLANK", "ISNUMBER", "TRUE", "FALSE":
		return logical(name, values)
	case "CONCATENATE":
		joined := text("")
		for _, value := range values {
			joined = apply("&", joined, value)
		}
		return joined
	}
	x := make([]float64, len(values))
	for i, value := range values {
		// Whatever the error, an unknown function might have caught it.
		value = asNumber(value)
		if isFault(value) {
			return faultIn(name, value)
		}
		x[i] = value.Number
	}
	if slices.Contains(dateFunctions, name) {
		return calendar(name, x, date1904)
	}
	return arithmetic(name, x)
}

var (
	dateFunctions       = []string{"DATE", "YEAR", "MONTH", "DAY"}
	arithmeticFunctions = []string{"ABS", "EXP", "INT", "LN", "SQRT", "MOD", "POWER", "ROUND", "ROUNDUP", "ROUNDDOWN"}
)

// faultIn passes a fault through the functions that are known to pass it.
func faultIn(name string, fault cell.Cell) cell.Cell {
	if slices.Contains(dateFunctions, name) || slices.Contains(arithmeticFunctions, name) {
		return fault
	}
	return unknown
}

// signature is a function's name with its number of arguments.
type signature struct {
	name      string
	arguments int
}

func logical(name string, values []cell.Cell) cell.Cell {
	if len(values) > 0 && values[0].Kind == cell.Uncalculated {
		return unknown
	}
	switch (signature{name, len(values)}) {
	case signature{"TRUE", 0}, signature{"FALSE", 0}:
		return truth(name == "TRUE")
	case signature{"ISBLANK", 1}:
		return truth(values[0].Kind == cell.Empty)
	case signature{"ISNUMBER", 1}:
		return truth(values[0].Kind == cell.Number)
	case signature{"IFERROR", 2}:
		if values[0].Kind == cell.Error {
			return values[1]
		}
		return values[0]
	case signature{"IF", 2}, signature{"IF", 3}:
		switch test := values[0]; {
		case test.Kind == cell.Error:
			return test
		case test.Kind == cell.Text:
			return unknown
		case test.Number != 0:
			return values[1]
		}
		return append(values, truth(false))[2]
	}
	return unknown
}

func arithmetic(name string, x []float64) cell.Cell {
	switch (signature{name, len(x)}) {
	case signature{"ABS", 1}:
		return number(math.Abs(x[0]))
	case signature{"EXP", 1}:
		return number(math.Exp(x[0]))
	case signature{"LN", 1}:
		return number(math.Log(x[0]))
	case signature{"SQRT", 1}:
		return number(math.Sqrt(x[0]))
	case signature{"INT", 1}:
		return number(math.Floor(shown(x[0])))
	case signature{"POWER", 2}:
		return apply("^", number(x[0]), number(x[1]))
	case signature{"MOD", 2}:
		if x[1] == 0 {
			return zeroError
		}
		if x[1] != math.Trunc(x[1]) || math.Abs(x[0]) > 1e12 {
			return unknown // MOD(1,0.1) hangs on rounding error
		}
		return number(x[0] - float64(x[1]*math.Floor(x[0]/x[1])))
	case signature{"ROUND", 2}:
		return round(x[0], x[1], math.Round)
	case signature{"ROUNDDOWN", 2}:
		return round(x[0], x[1], math.Floor)
	case signature{"ROUNDUP", 2}:
		return round(x[0], x[1], math.Ceil)
	}
	return unknown
}

func round(x, digits float64, toWhole func(float64) float64) cell.Cell {
	if math.Abs(digits) > 15 {
		return unknown
	}
	scale := math.Pow10(int(math.Abs(digits)))
	if digits < 0 {
		return number(math.Copysign(toWhole(shown(math.Abs(x)/scale))*scale, x))
	}
	return number(math.Copysign(toWhole(shown(math.Abs(x)*scale))/scale, x))
}

// calendar keeps to the days from March 1900 on, about which spreadsheets agree.
func calendar(name string, x []float64, date1904 bool) cell.Cell {
	const firstSerial, lastSerial = 61, 2_900_000
	shift := int(cell.SerialShift(firstSerial, date1904))
	if name == "DATE" {
		if len(x) != 3 || x[0] < 1900 || x[0] > 9999 || math.Abs(x[1]) > 1e4 || math.Abs(x[2]) > 1e4 {
			return unknown
		}
		serial := cell.DayNumber(models.Date{Year: int(x[0]), Month: time.Month(x[1]), Day: int(x[2])}) - shift
		if serial < firstSerial || serial > lastSerial || x[1] != math.Trunc(x[1]) || x[2] != math.Trunc(x[2]) {
			return unknown
		}
		return number(float64(serial))
	}
	if len(x) != 1 || x[0] < firstSerial || x[0] > lastSerial {
		return unknown
	}
	date := cell.When{Day: int(x[0]) + shift}.Date()
	switch name {
	case "YEAR":
		return number(float64(date.Year))
	case "MONTH":
		return number(float64(date.Month))
	}
	return number(float64(date.Day))
}
