/** Trains Ma's three models by EM, from rough resonances and an HMM's boundaries. */
package org.sonorant.internal.training.research.resonance;
