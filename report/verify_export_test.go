package report

// VerifyUnder lets a test play a later release.
var VerifyUnder = verifyUnder
