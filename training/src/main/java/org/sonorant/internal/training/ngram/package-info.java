/**
 * Estimates an n-gram from text: counting, modified Kneser-Ney, mixing of sources and pruning. {@link
 * org.sonorant.internal.training.ngram.NgramTrainer} is the way in.
 */
package org.sonorant.internal.training.ngram;
