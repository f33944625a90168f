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
    private final SpectralFeatures.Converter converter;
    private final Consumer<float[]> spectrumSink = this::acceptSpectrum;
    private final EncoderStream.Sink outputSink = new EncoderStream.Sink() {
        @Override
        public void accept(float[] output, int framesAgo, int waitedFrames) {
            project(output, framesAgo, waitedFrames);
        }

        @Override
        public void acceptLabels(float[] logits, double framesAgo) {
            sink.acceptLabels(logits, startOf(splicedFrom() / stride * stride - Math.round(framesAgo * stride)));
        }
    };
    private final int size;
    private final float[] spliced;
    private final float[] features;
    private final Optional<EncoderStream> encoder;
    private final int stride;
    private final int paddingSpectra;
    private long samples;
    private long origin;
    private long spectra;
    // When the newest input was complete.
    private long heardSamples;

    public FeatureStream(FrontEnd frontEnd, FrameSink sink) {
        this.frontEnd = frontEnd;
        this.sink = sink;
        analyser = new MelAnalyser(frontEnd.spectrum());
        converter = frontEnd.spectral().newConverter();
        size = frontEnd.spectral().size();
        spliced = new float[size * (2 * frontEnd.contextFrames() + 1)];
        encoder = frontEnd.encoder().map(Encoder::newStream);
        stride = frontEnd.stride();
        paddingSpectra = frontEnd.encoder().filter(Encoder::padsItsEnd).isPresent()
                ? frontEnd.contextFrames()
                : frontEnd.lookAheadSpectra();
        features = new float[frontEnd.dimension()];
    }

    /** Takes samples, and gives all frames that they complete. */
    public void accept(float[] chunk, int offset, int length) {
        queue(chunk, offset, length);
        drain();
    }

    /** Makes spectra of samples. Their frames may wait for {@link #drain}, as an encoder is faster on many at once. */
    public void queue(float[] chunk, int offset, int length) {
        samples += length;
        analyser.accept(chunk, offset, length, spectrumSink);
    }

    /** Returns how many frames wait. */
    public int waitingFrames() {
        return encoder.isPresent() ? encoder.get().waitingFrames() : 0;
    }

    /** Returns its part of the encoder, if that has frames for a {@linkplain EncoderStream.Pass pass}. */
    public Optional<EncoderStream> ready() {
        return encoder.filter(stream -> stream.readyFrames() > 0);
    }

    /** Gives the frames that wait, just as they would have come one by one. */
    public void drain() {
        if (encoder.isPresent()) {
            encoder.get().drain(outputSink);
        }
    }

    /** Gives the frames that still wait for their look-ahead. Later samples start a new window. */
    public void flush() {
        drain();
        heardSamples = samples;
        if (spectra > 0) {
            for (int i = 0; i < paddingSpectra; i++) {
                shift();
                splice();
                drain();
            }
        }
        analyser.reset();
        encoder.ifPresent(stream -> stream.flush(outputSink));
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

    /** Writes how much of the recent sound may have been speech. */
    public void saveActivity(DataOutput out) throws IOException {
        converter.saveActivity(out);
    }

    public void restoreActivity(DataInput in) throws IOException {
        converter.restoreActivity(in);
    }

    /** Writes all that later frames depend on, but for the {@linkplain #saveActivity activity}. */
    public void save(DataOutput out) throws IOException {
        out.writeLong(samples);
        out.writeLong(origin);
        out.writeLong(spectra);
        analyser.save(out);
        converter.save(out);
        SavedFloats.write(out, spliced, spliced.length);
        if (encoder.isPresent()) {
            encoder.get().save(out);
        }
    }

    /** Goes on from what a stream of the same front end saved. */
    public void restore(DataInput in) throws IOException {
        samples = in.readLong();
        origin = in.readLong();
        spectra = in.readLong();
        analyser.restore(in);
        converter.restore(in);
        SavedFloats.read(in, spliced, spliced.length);
        if (encoder.isPresent()) {
            encoder.get().restore(in);
        }
    }

    private void acceptSpectrum(float[] logSpectrum) {
        int newest = spliced.length - size;
        shift();
        converter.apply(logSpectrum, spliced, newest);
        if (spectra == 0) {
            for (int at = 0; at < newest; at += size) {
                System.arraycopy(spliced, newest, spliced, at, size);
            }
        }
        if ((splicedFrom() + 1) % stride == 0) {
            heardSamples = startOf(spectra) + frontEnd.spectrum().windowSamples();
        }
        splice();
    }

    /** Ages the spliced frames by one, which leaves the newest there twice. */
    private void shift() {
        System.arraycopy(spliced, size, spliced, 0, spliced.length - size);
    }

    private void splice() {
        spectra++;
        if (splicedFrom() < 0 || splicedFrom() % stride != 0) {
            return;
        }
        if (encoder.isPresent()) {
            encoder.get().accept(spliced, outputSink);
        } else {
            project(spliced, 0, 0);
        }
    }

    private void project(float[] values, int framesAgo, int waitedFrames) {
        long frame = splicedFrom() / stride - framesAgo;
        if (frame >= 0) {
            frontEnd.projection().apply(values, 0, features, 0);
            sink.accept(
                    features, startOf(frame * stride), heardSamples - (long) waitedFrames * frontEnd.frameSamples());
        }
    }

    /** Returns the first spectrum of the frame that the splice would be centred on. */
    private long splicedFrom() {
        return spectra - 1 - FrontEnd.middleSpectrum(stride) - frontEnd.contextFrames();
    }

    private long startOf(long spectrum) {
        return origin + spectrum * frontEnd.spectrum().stepSamples();
    }
}
