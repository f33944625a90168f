package org.sonorant.internal.transcriber;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * What a model makes of an utterance.
 *
 * @param nBest the likeliest first; empty if it hears no speech, or does not come to an end
 * @param scorer gives the log probability of any spoken words, if the model can do that cheaply
 */
public record Hypotheses(List<Hypothesis> nBest, Optional<ToDoubleFunction<List<String>>> scorer) {}
