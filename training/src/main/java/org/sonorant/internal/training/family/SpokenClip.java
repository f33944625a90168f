package org.sonorant.internal.training.family;

import java.util.function.Supplier;
import org.sonorant.internal.alignment.Alignment;

/**
 * An aligned clip. Its values lie end to end, and are read from disk whenever they are asked for, on any thread.
 *
 * @param spectra gives its log mel spectra
 */
public record SpokenClip(String id, Alignment alignment, Supplier<float[]> features, Supplier<float[]> spectra) {}
