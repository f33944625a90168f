/**
 * Inference for two Markov chains that share their observations: exact, variational and by sampling. It knows nothing
 * of speech.
 */
package org.sonorant.internal.research.chains;
