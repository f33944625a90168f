package org.sonorant.internal.frontend;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** The front end of one stream. Its frames do not depend on how the samples are cut into chunks. */
public final class FeatureStream {
    private final FrontEnd frontEnd;
    private final FrameSink sink;
    private final MelAnalyser analyser;
    private final OnlineCmn normaliser;
    private final Consumer<float[]> spectrumSink = this::acceptSpectrum;
    private final float[] spliced;
    private final float[] features;
    private final Optional<TdnnStream> network;
    private final int stride;
    private final int lookAheadSpectra;
    private long samples;
    private long origin;
    private long spectra;

    public FeatureStream(FrontEnd frontEnd, FrameSink sink) {
        this.frontEnd = frontEnd;
        this.sink = sink;
        analyser = new MelAnalyser(frontEnd.spectrum());
        normaliser = new OnlineCmn(frontEnd.normaliser(), frontEnd.cepstra());
        spliced = new float[frontEnd.cepstra() * (2 * frontEnd.contextFrames() + 1)];
        network = frontEnd.network().map(TdnnStream::new);
        stride = frontEnd.stride();
        lookAheadSpectra = frontEnd.lookAheadSpectra();
        features = new float[frontEnd.dimension()];
    }

    public void accept(float[] chunk, int offset, int length) {
        samples += length;
        analyser.accept(chunk, offset, length, spectrumSink);
    }

    /** Gives the frames that still wait for their look-ahead. Later samples start a new window. */
    public void flush() {
        if (spectra > 0) {
            for (int i = 0; i < lookAheadSpectra; i++) {
                shift();
                emit(samples);
            }
        }
        analyser.reset();
        network.ifPresent(TdnnStream::reset);
        origin = samples;
        spectra = 0;
    }

    /** Flushes, then passes over samples that were lost, so that later times stay true. */
    public void skip(long lostSamples) {
        flush();
        samples += lostSamples;
        origin = samples;
    }

    /** Returns how many samples were accepted or skipped. */
    public long position() {
        return samples;
    }

    /** Returns how much of the recent sound may have been speech. Earlier formats lack it, so it is saved apart. */
    public float activity() {
        return normaliser.activity();
    }

    public void resumeActivity(float saved) throws IOException {
        normaliser.resumeActivity(saved);
    }

    /** Writes all that later frames depend on, but for the {@link #activity}. */
    public void save(DataOutput out) throws IOException {
        out.writeLong(samples);
        out.writeLong(origin);
        out.writeLong(spectra);
        analyser.save(out);
        normaliser.save(out);
        SavedFloats.write(out, spliced, spliced.length);
        if (network.isPresent()) {
            network.get().save(out);
        }
    }

    /** Goes on from what a stream of the same front end saved. */
    public void restore(DataInput in) throws IOException {
        samples = in.readLong();
        origin = in.readLong();
        spectra = in.readLong();
        analyser.restore(in);
        normaliser.restore(in);
        SavedFloats.read(in, spliced, spliced.length);
        if (network.isPresent()) {
            network.get().restore(in);
        }
    }

    private void acceptSpectrum(float[] logSpectrum) {
        int newest = spliced.length - frontEnd.cepstra();
        shift();
        normaliser.apply(logSpectrum, spliced, newest);
        if (spectra == 0) {
            for (int at = 0; at < newest; at += frontEnd.cepstra()) {
                System.arraycopy(spliced, newest, spliced, at, frontEnd.cepstra());
            }
        }
        emit(startOf(spectra) + frontEnd.spectrum().windowSamples());
    }

    /** Ages the spliced frames by one, which leaves the newest there twice. */
    private void shift() {
        System.arraycopy(spliced, frontEnd.cepstra(), spliced, 0, spliced.length - frontEnd.cepstra());
    }

    private void emit(long heardSamples) {
        long newest = spectra++ - FrontEnd.middleSpectrum(stride);
        long splicedFrom = newest - frontEnd.contextFrames();
        if (splicedFrom < 0 || splicedFrom % stride != 0) {
            return;
        }
        float[] values = network.isPresent() ? network.get().advance(spliced) : spliced;
        if (newest >= lookAheadSpectra) {
            frontEnd.projection().apply(values, 0, features, 0);
            sink.accept(features, startOf(newest - lookAheadSpectra), heardSamples);
        }
    }

    private long startOf(long spectrum) {
        return origin + spectrum * frontEnd.spectrum().stepSamples();
    }
}
