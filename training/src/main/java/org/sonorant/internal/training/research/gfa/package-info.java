/** Trains the generative factor-analysed HMM, with the FAHMM's statistics and regressions. */
package org.sonorant.internal.training.research.gfa;
