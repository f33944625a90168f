package org.sonorant.internal.frontend;

/**
 * Everything that decides a model's features.
 *
 * @param contextFrames how many frames are spliced on each side, which is also the look-ahead
 * @param projection from the spliced cepstra, oldest first, to a feature frame
 */
public record FrontEnd(
        SpectrumSettings spectrum,
        NormaliserSettings normaliser,
        int cepstra,
        int contextFrames,
        Projection projection) {
    public FrontEnd {
        if (normaliser.priorLogSpectrum().length != spectrum.bands() || cepstra < 1 || cepstra > spectrum.bands()) {
            throw new IllegalArgumentException("the prior and the cepstra must fit " + spectrum.bands() + " mel bands");
        }
        if (contextFrames < 0 || projection.inputs() != cepstra * (2L * contextFrames + 1)) {
            throw new IllegalArgumentException("the projection does not fit the spliced cepstra");
        }
    }

    public int dimension() {
        return projection.outputs();
    }

    public FrontEnd withProjection(Projection replacement) {
        return new FrontEnd(spectrum, normaliser, cepstra, contextFrames, replacement);
    }
}
