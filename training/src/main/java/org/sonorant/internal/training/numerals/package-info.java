/** Teaches the evidence that chooses among the readings of spoken numbers, from written text that is read aloud. */
package org.sonorant.internal.training.numerals;
