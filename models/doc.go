// Package models holds the study and result types, and Solve, which turns the
// one into the other. It does no I/O.
package models
