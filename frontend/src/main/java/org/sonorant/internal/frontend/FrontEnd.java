package org.sonorant.internal.frontend;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sonorant.internal.neural.VectorApi;

/**
 * Everything that decides a model's features.
 *
 * @param contextFrames how many spectra's features are spliced on each side
 * @param encoder takes the spliced features, oldest first
 * @param projection from the encoder's outputs, or without one from the spliced features, to a feature frame
 * @param predecessors the fingerprints of the front ends that this one replaces, whose saved streams it takes over
 */
public record FrontEnd(
        SpectrumSettings spectrum,
        SpectralFeatures spectral,
        int contextFrames,
        Optional<Encoder> encoder,
        Projection projection,
        List<Integer> predecessors) {
    public FrontEnd {
        predecessors = List.copyOf(predecessors);
        if (spectral.bands() != spectrum.bands()) {
            throw new IllegalArgumentException("the prior and the cepstra must fit " + spectrum.bands() + " mel bands");
        }
        int spliced = encoder.map(Encoder::inputs).orElse(projection.inputs());
        if (contextFrames < 0 || spliced != spectral.size() * (2L * contextFrames + 1)) {
            throw new IllegalArgumentException("the encoder or the projection does not fit the spliced features");
        }
        if (encoder.isPresent() && encoder.get().outputs() != projection.inputs()) {
            throw new IllegalArgumentException("the projection does not fit the encoder");
        }
    }

    /** Makes a front end of plain MFCCs. */
    public FrontEnd(
            SpectrumSettings spectrum, CmnSettings normaliser, int cepstra, int contextFrames, Projection projection) {
        this(spectrum, new Mfcc(normaliser, cepstra), contextFrames, Optional.empty(), projection, List.of());
    }

    /** Returns a front end whose features are an encoder's outputs, and which replaces none. */
    public static FrontEnd of(SpectrumSettings spectrum, SpectralFeatures spectral, Encoder encoder) {
        int contextFrames = encoder.inputs() / spectral.size() / 2;
        return new FrontEnd(
                spectrum,
                spectral,
                contextFrames,
                Optional.of(encoder),
                Projection.identity(encoder.outputs()),
                List.of());
    }

    /** Does now what the first stream would otherwise wait for. */
    public void prepare() throws IOException {
        if (encoder.isPresent()) {
            if (!(encoder.get() instanceof Tdnn)) {
                VectorApi.adviseOnce();
            }
            encoder.get().load();
            encoder.get().newStream();
        }
    }

    public int dimension() {
        return projection.outputs();
    }

    /** Returns how many spectra make one frame. */
    public int stride() {
        return encoder.map(Encoder::stride).orElse(1);
    }

    /** Returns how many frames come at once. */
    public int chunkFrames() {
        return encoder.map(Encoder::chunkFrames).orElse(1);
    }

    /** Returns how many samples lie between the starts of two frames. */
    public int frameSamples() {
        return stride() * spectrum.stepSamples();
    }

    public double framesPerSecond() {
        return spectrum.framesPerSecond() / stride();
    }

    /** Returns how many spectra after its middle one the last frame of a chunk depends on. */
    public int lookAheadSpectra() {
        return contextFrames + stride() * encoder.map(Encoder::delayFrames).orElse(0);
    }

    /** Returns how many samples past its end it takes to know a chunk. */
    public int lookAheadSamples() {
        int lastSpectrum = middleSpectrum(stride()) + lookAheadSpectra();
        return lastSpectrum * spectrum.stepSamples() + spectrum.windowSamples() - frameSamples();
    }

    /** Tells front ends apart by their values and not by their file, so that a saved stream outlives a new format. */
    public int fingerprint() {
        return Arrays.hashCode(new int[] {
            spectrum.sampleRate(),
            spectrum.windowSamples(),
            frameSamples(),
            spectral.size(),
            contextFrames,
            spectral.fingerprint(),
            encoder.map(Encoder::fingerprint).orElse(0),
            Arrays.hashCode(projection.weights())
        });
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
        return new FrontEnd(spectrum, spectral, contextFrames, encoder, replacement, predecessors);
    }

    /** Returns it with another form of its encoder, if it has one. */
    public FrontEnd withEncoder(UnaryOperator<Encoder> change) {
        return new FrontEnd(spectrum, spectral, contextFrames, encoder.map(change), projection, predecessors);
    }

    /** Returns the fingerprints of all whose streams it takes over: its predecessors, and itself in any form. */
    public List<Integer> lineage() {
        Stream<FrontEnd> variants =
                encoder.stream().flatMap(Encoder::variants).map(variant -> withEncoder(own -> variant));
        return Stream.concat(
                        predecessors.stream(),
                        Stream.concat(Stream.of(this), variants).map(FrontEnd::fingerprint))
                .distinct()
                .toList();
    }

    /** Returns this front end as the successor of another, and of all that that one replaced. */
    public FrontEnd replacing(FrontEnd earlier) {
        if (earlier.spectrum.sampleRate() != spectrum.sampleRate()) {
            return this;
        }
        return new FrontEnd(spectrum, spectral, contextFrames, encoder, projection, earlier.lineage());
    }
}
