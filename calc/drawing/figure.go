// Package drawing describes figures as plain data: what is to be shown, with
// every value worked out, but not where it goes on the page.
package drawing

// Figure is a plot, a drawing or a ready figure.
type Figure interface{ isFigure() }
