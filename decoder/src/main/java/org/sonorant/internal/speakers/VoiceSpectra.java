package org.sonorant.internal.speakers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.sonorant.Word;
import org.sonorant.internal.frontend.Filterbank;
import org.sonorant.internal.frontend.MelAnalyser;
import org.sonorant.internal.frontend.SpectrumSettings;

/** The log mel spectra, at a byte a band, of the audio whose words are still to come. */
final class VoiceSpectra {
    static final int BANDS = 64;
    static final int FRAMES_A_SECOND = 50;
    static final float NATS_A_CODE = 0.2f;

    private static final SpectrumSettings TRAINED =
            new SpectrumSettings(16_000, 512, 320, BANDS, 0, 8000, Filterbank.WHISPER);
    // More than the longest utterance that can be asked for.
    private static final int MOST_FRAMES = 11 * 60 * FRAMES_A_SECOND;

    private record Frame(long centre, byte[] bands) {}

    private final SpectrumSettings settings;
    private final MelAnalyser analyser;
    private final Deque<Frame> frames = new ArrayDeque<>();
    private long heard;
    private long nextCentre;

    VoiceSpectra(int sampleRate) {
        // A lower rate has only the lower of the same bands.
        int bands = Math.min(BANDS, (int) (TRAINED.bandAt(sampleRate / 2.0) + 1e-6));
        settings = new SpectrumSettings(
                sampleRate,
                (int) ((long) sampleRate * TRAINED.windowSamples() / TRAINED.sampleRate()),
                sampleRate / FRAMES_A_SECOND,
                bands,
                0,
                (float) Math.min(sampleRate / 2.0, TRAINED.centreHertz(bands)),
                TRAINED.filterbank());
        analyser = new MelAnalyser(settings);
        nextCentre = settings.windowSamples() / 2;
    }

    void hear(long position, float[] samples, int offset, int length) {
        if (position != heard) {
            analyser.reset();
            nextCentre = position + settings.windowSamples() / 2;
        }
        heard = position + length;
        analyser.accept(samples, offset, length, this::add);
    }

    /** Returns each word's spectra. None reaches past the last word, so it does not matter how much more was heard. */
    List<List<byte[]>> of(List<Word> words) {
        List<List<byte[]>> spectra = new ArrayList<>();
        long lastCentre = positionOf(words.get(words.size() - 1).endSeconds()) - settings.windowSamples();
        for (Word word : words) {
            long start = positionOf(word.startSeconds());
            long end = Math.min(lastCentre, positionOf(word.endSeconds()));
            spectra.add(frames.stream()
                    .dropWhile(frame -> frame.centre < start)
                    .takeWhile(frame -> frame.centre < end)
                    .map(frame -> frame.bands)
                    .toList());
        }
        return spectra;
    }

    void forgetBefore(long position) {
        while (!frames.isEmpty() && frames.getFirst().centre < position) {
            frames.removeFirst();
        }
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(heard);
        out.writeLong(nextCentre);
        analyser.save(out);
        out.writeInt(frames.size());
        for (Frame frame : frames) {
            out.writeLong(frame.centre);
            out.write(frame.bands);
        }
    }

    void restore(DataInput in) throws IOException {
        heard = in.readLong();
        nextCentre = in.readLong();
        analyser.restore(in);
        int count = in.readInt();
        if (count < 0 || count > MOST_FRAMES) {
            throw new IOException(count + " spectra of voices are out of range");
        }
        frames.clear();
        while (frames.size() < count) {
            frames.add(new Frame(in.readLong(), new byte[BANDS]));
            in.readFully(frames.getLast().bands);
        }
    }

    private void add(float[] logSpectrum) {
        byte[] codes = new byte[BANDS];
        Arrays.fill(codes, Byte.MIN_VALUE);
        for (int band = 0; band < logSpectrum.length; band++) {
            codes[band] = (byte) Math.min(Byte.MAX_VALUE, Math.round(logSpectrum[band] / NATS_A_CODE));
        }
        if (frames.size() == MOST_FRAMES) {
            frames.removeFirst();
        }
        frames.add(new Frame(nextCentre, codes));
        nextCentre += settings.stepSamples();
    }

    private long positionOf(double seconds) {
        return Math.round(seconds * settings.sampleRate());
    }
}
