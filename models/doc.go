// Package models holds the study and result types, and Solve, which turns the
// one into the other. It does no I/O.
//
// The work is done by internal packages, in four stages: estimate a life, decide, plan, and
// compare with an earlier run. The map_ files give each stage its input, and store what it returns.
package models
