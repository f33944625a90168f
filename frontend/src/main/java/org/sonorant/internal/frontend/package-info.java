/**
 * Samples to feature frames, as they arrive: mel spectra, running normalisation, cepstra, splicing and a projection.
 * Training runs the same causal stages, so a model never meets features of a kind that it has not seen.
 */
package org.sonorant.internal.frontend;
