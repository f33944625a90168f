package org.sonorant.internal.diarisation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.sonorant.FinalResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.Word;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.frontend.MelAnalyser;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.frontend.SpectrumSettings;

/**
 * Finds who speaks when, with any model. The recogniser's words say where speech is, and plain MFCCs whose it is, since
 * learned features are trained to forget the speaker.
 */
public final class Diariser {
    private static final double PAUSE_SECONDS = 0.25;
    // A longer piece is cut between two words, as a speaker may take over without a pause.
    private static final double LONGEST_SECONDS = 4;
    // More than the longest utterance.
    private static final int KEPT_SECONDS = 60;

    /** A time in a recording, of one speaker counted from 1, or with 0 a pause. */
    public record Turn(String stream, double startSeconds, double endSeconds, int speaker) {}

    private record Piece(double startSeconds, double endSeconds, CepstralStats voice) {}

    private final Recognizer recognizer;
    private final SpectrumSettings spectrum;
    private final Projection cosines;
    private final List<Heard> recordings = new ArrayList<>();

    public Diariser(Recognizer recognizer) {
        this.recognizer = recognizer;
        int rate = recognizer.sampleRate();
        SpectrumSettings wide = SpectrumSettings.WIDE_BAND;
        spectrum = new SpectrumSettings(
                rate,
                rate / 40,
                rate / 100,
                wide.bands(),
                wide.lowHertz(),
                Math.min(wide.highHertz(), 0.47f * rate),
                wide.filterbank());
        // The first is the level, which says nothing of the speaker.
        cosines = Projection.cosineTransform(CepstralStats.CEPSTRA + 1, spectrum.bands());
    }

    /** Reads a source to its end. What comes before a failure is kept. */
    public void add(AudioSource source, String stream) throws IOException {
        Heard heard = new Heard(stream);
        recordings.add(heard);
        AudioSource audio = source.resampledTo(recognizer.sampleRate());
        MelAnalyser analyser = new MelAnalyser(spectrum);
        float[] second = new float[audio.sampleRate()];
        try (RecognitionStream words = recognizer.newStream(stream, heard)) {
            for (int count; (count = audio.read(second, 0, second.length)) >= 0; ) {
                heard.samples += count;
                analyser.accept(second, 0, count, heard::addFrame);
                words.accept(second, 0, count);
            }
        }
    }

    /** Returns turns and pauses that fill all recordings, whose speakers are numbered together. */
    public List<Turn> turns(OptionalInt speakerCount) {
        int[] speakers = BicClustering.speakers(
                recordings.stream()
                        .flatMap(heard -> heard.pieces.stream())
                        .map(Piece::voice)
                        .toList(),
                speakerCount);
        List<Turn> turns = new ArrayList<>();
        int next = 0;
        for (Heard heard : recordings) {
            List<Turn> own = new ArrayList<>();
            for (Piece piece : heard.pieces) {
                extend(own, heard.stream, piece.startSeconds(), 0);
                extend(own, heard.stream, piece.endSeconds(), speakers[next++]);
            }
            extend(own, heard.stream, (double) heard.samples / spectrum.sampleRate(), 0);
            turns.addAll(own);
        }
        return turns;
    }

    private static void extend(List<Turn> turns, String stream, double endSeconds, int speaker) {
        Turn last = turns.isEmpty() ? new Turn(stream, 0, 0, -1) : turns.get(turns.size() - 1);
        if (endSeconds - last.endSeconds() < (speaker == 0 && !turns.isEmpty() ? PAUSE_SECONDS : Double.MIN_VALUE)) {
            return;
        }
        if (last.speaker() == speaker) {
            turns.set(turns.size() - 1, new Turn(stream, last.startSeconds(), endSeconds, speaker));
        } else {
            turns.add(new Turn(stream, last.endSeconds(), endSeconds, speaker));
        }
    }

    /** One recording's pieces of speech, and its latest frames in a ring. */
    private final class Heard implements RecognitionListener {
        final String stream;
        final List<Piece> pieces = new ArrayList<>();
        long samples;
        private final int capacity = (int) (KEPT_SECONDS * spectrum.framesPerSecond());
        private final float[] ring = new float[capacity * cosines.outputs()];
        private long frames;

        Heard(String stream) {
            this.stream = stream;
        }

        void addFrame(float[] logSpectrum) {
            cosines.apply(logSpectrum, 0, ring, offsetOf(frames++));
        }

        @Override
        public void onFinal(FinalResult result) {
            cut(result.words());
        }

        /** Cuts at the longest gap, or of equal ones at the most central, until each piece is short and has no pause. */
        private void cut(List<Word> words) {
            double start = words.get(0).startSeconds();
            double end = words.get(words.size() - 1).endSeconds();
            int best = 0;
            double widest = Double.NEGATIVE_INFINITY;
            for (int index = 1; index < words.size(); index++) {
                double at = words.get(index).startSeconds();
                double gap = at - words.get(index - 1).endSeconds() - 1e-4 * Math.abs(at - (start + end) / 2);
                if (gap > widest) {
                    widest = gap;
                    best = index;
                }
            }
            if (best > 0 && (widest >= PAUSE_SECONDS || end - start > LONGEST_SECONDS)) {
                cut(words.subList(0, best));
                cut(words.subList(best, words.size()));
                return;
            }
            CepstralStats voice = new CepstralStats();
            long last = Math.min(frames, Math.round(end * spectrum.framesPerSecond()));
            for (long frame = Math.round(start * spectrum.framesPerSecond()); frame < last; frame++) {
                voice.add(ring, offsetOf(frame) + 1);
            }
            pieces.add(new Piece(start, end, voice));
        }

        private int offsetOf(long frame) {
            return (int) (frame % capacity) * cosines.outputs();
        }
    }
}
