package org.sonorant.internal.training.research.resonance;

import java.util.List;
import java.util.function.Supplier;

/**
 * One clip's phones and frames.
 *
 * @param resonances a first guess at the hidden state of each frame, end to end
 */
record Walk(List<Token> tokens, Supplier<float[]> features, float[] resonances) {}
