/**
 * Maximum-likelihood estimates from frames that are already sorted by state: mixtures, the FAHMM's EM, and feature
 * projections. Nothing here reads a file or knows a word.
 */
package org.sonorant.internal.training.estimation;
