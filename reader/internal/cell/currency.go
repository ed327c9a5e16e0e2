package cell

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// currencyWords lists the currencies that are written without a sign. Codes that
// are also everyday words, such as ALL and TOP, are left out.
var currencyWords = strings.Fields(`
	AED ARS AUD BDT BGN BHD BRL BWP CAD CHF CLP CNY COP CZK DKK DZD EGP ETB EUR FJD GBP GHS HKD HUF
	IDR ILS INR IQD ISK JMD JOD JPY KES KRW KWD KZT LKR MAD MXN MYR NAD NGN NOK NPR NZD OMR PEN PHP PKR PLN QAR
	RMB RON RSD RUB SAR SEK SGD THB TND TRY TTD TWD TZS UAH UGX USD UYU VND XAF XOF ZAR ZMW
	usd eur gbp cad aud chf Euro euro euros dollars kr kr. Kr Kr. Fr Fr. Rs Rs. Rp RM R zł Kč Ft lei 円 元`)

// isCurrency accepts a code, a sign, or a sign with a country, such as US$.
func isCurrency(text string) bool {
	if text == "" {
		return false
	}
	if sign, width := utf8.DecodeLastRuneInString(text); unicode.Is(unicode.Sc, sign) {
		country := text[:len(text)-width]
		// K€ and M$ are thousands and millions, not countries.
		return len(country) <= 3 && country != "K" && country != "M" && country != "T" &&
			strings.TrimFunc(country, unicode.IsUpper) == ""
	}
	return slices.Contains(currencyWords, text)
}

var (
	threeDecimals = strings.Fields("BHD IQD JOD KWD OMR TND")
	pointGrouped  = strings.Fields(`€ EUR eur Euro euro euros R$ BRL DKK NOK SEK ISK kr kr. Kr Kr.
		Rp IDR CLP COP ARS TRY ₺ VND ₫`)
)

// groupsWith reports whether a lone separator before three digits must mark
// thousands in this currency. Dinars have three decimals, and so do some prices
// in countries that write a decimal point.
func groupsWith(currency string, separator Mark) bool {
	return !slices.Contains(threeDecimals, currency) && (separator == Comma || slices.Contains(pointGrouped, currency))
}
