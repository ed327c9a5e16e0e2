// Package models holds the study and result types, and Solve, which turns the
// one into the other. It does no I/O.
//
// The work is done in four stages, each an internal package: estimate a life, decide,
// plan, and compare with an earlier run. The stage_ files map to and from their types.
package models
