package org.sonorant.internal.research.resonance;

import java.util.List;
import org.sonorant.internal.acoustic.fahmm.Loading;

/**
 * What the tied states of a phone share. Matrices are stored by rows.
 *
 * @param timeConstants Φ for each component
 * @param maps for each component, its matrices W, which have a row of units for each feature
 */
public record PhoneMatrices(Basis basis, List<float[]> timeConstants, List<List<float[]>> maps) {
    public PhoneMatrices {
        timeConstants = List.copyOf(timeConstants);
        maps = maps.stream().map(List::copyOf).toList();
        timeConstants.forEach(Loading::requireFinite);
        maps.forEach(own -> own.forEach(Loading::requireFinite));
    }
}
