package org.sonorant.internal.frontend;

import java.util.Optional;

/**
 * Everything that decides a model's features.
 *
 * @param contextFrames how many spectra's cepstra are spliced on each side
 * @param network takes the spliced cepstra, oldest first
 * @param projection from the network's outputs, or without one from the spliced cepstra, to a feature frame
 */
public record FrontEnd(
        SpectrumSettings spectrum,
        CmnSettings normaliser,
        int cepstra,
        int contextFrames,
        Optional<Tdnn> network,
        Projection projection) {
    public FrontEnd {
        if (normaliser.priorLogSpectrum().length != spectrum.bands() || cepstra < 1 || cepstra > spectrum.bands()) {
            throw new IllegalArgumentException("the prior and the cepstra must fit " + spectrum.bands() + " mel bands");
        }
        int spliced = network.map(Tdnn::inputs).orElse(projection.inputs());
        if (contextFrames < 0 || spliced != cepstra * (2L * contextFrames + 1)) {
            throw new IllegalArgumentException("the network or the projection does not fit the spliced cepstra");
        }
        if (network.isPresent() && network.get().outputs() != projection.inputs()) {
            throw new IllegalArgumentException("the projection does not fit the network");
        }
    }

    /** Makes a front end of plain cepstra. */
    public FrontEnd(
            SpectrumSettings spectrum, CmnSettings normaliser, int cepstra, int contextFrames, Projection projection) {
        this(spectrum, normaliser, cepstra, contextFrames, Optional.empty(), projection);
    }

    /** Does now what the first stream would otherwise wait for. */
    public void prepare() {
        network.ifPresent(Tdnn::layers);
    }

    public int dimension() {
        return projection.outputs();
    }

    /** Returns how many spectra make one frame. */
    public int stride() {
        return network.map(Tdnn::stride).orElse(1);
    }

    /** Returns how many samples lie between the starts of two frames. */
    public int frameSamples() {
        return stride() * spectrum.stepSamples();
    }

    public double framesPerSecond() {
        return spectrum.framesPerSecond() / stride();
    }

    /** Returns how many spectra after its middle one a frame depends on. */
    public int lookAheadSpectra() {
        return contextFrames + stride() * network.map(Tdnn::delayFrames).orElse(0);
    }

    /** Returns how many samples past its end it takes to know a frame. */
    public int lookAheadSamples() {
        int lastSpectrum = middleSpectrum(stride()) + lookAheadSpectra();
        return lastSpectrum * spectrum.stepSamples() + spectrum.windowSamples() - frameSamples();
    }

    /** Returns on which of a frame's spectra its splice is centred. */
    public static int middleSpectrum(int stride) {
        return (stride - 1) / 2;
    }

    /** Returns how many frames have their middle among the first so many spectra. */
    public static int framesIn(int spectra, int stride) {
        return (spectra - middleSpectrum(stride) + stride - 1) / stride;
    }

    public FrontEnd withProjection(Projection replacement) {
        return new FrontEnd(spectrum, normaliser, cepstra, contextFrames, network, replacement);
    }
}
