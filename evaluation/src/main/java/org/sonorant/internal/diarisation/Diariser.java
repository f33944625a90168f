package org.sonorant.internal.diarisation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.sonorant.FinalResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.Word;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.speakers.SpeakerTracker;

/** Finds who speaks when. One tracker hears all recordings end to end, so their speakers are numbered together. */
public final class Diariser {
    private static final double PAUSE_SECONDS = 0.25;
    // More than the longest utterance and the encoder's look-ahead.
    private static final long KEPT_SECONDS = 60;

    /** A time in a recording, of one speaker counted from 1, or with 0 a pause. */
    public record Turn(String stream, double startSeconds, double endSeconds, int speaker) {}

    private final Recognizer recognizer;
    private final SpeakerTracker tracker;
    private final List<Turn> turns = new ArrayList<>();
    private long position;

    public Diariser(Recognizer recognizer, int mostSpeakers) {
        this.recognizer = recognizer;
        tracker = new SpeakerTracker(recognizer.sampleRate(), Math.min(mostSpeakers, SpeakerTracker.MOST_SPEAKERS));
    }

    /** Reads a source to its end. What comes before a failure is kept. */
    public void add(AudioSource source, String stream) throws IOException {
        AudioSource audio = source.resampledTo(recognizer.sampleRate());
        float[] second = new float[audio.sampleRate()];
        Heard heard = new Heard(stream, seconds());
        try (RecognitionStream words = recognizer.newStream(stream, heard)) {
            for (int count; (count = audio.read(second, 0, second.length)) >= 0; ) {
                tracker.hear(position, second, 0, count);
                position += count;
                words.accept(second, 0, count);
                tracker.forgetBefore(position - KEPT_SECONDS * second.length);
            }
        } finally {
            heard.extend(seconds() - heard.offsetSeconds, 0);
            turns.addAll(heard.own);
        }
    }

    /** Returns turns and pauses that fill all recordings. */
    public List<Turn> turns() {
        return turns;
    }

    private double seconds() {
        return (double) position / recognizer.sampleRate();
    }

    /** The turns of one recording. */
    private final class Heard implements RecognitionListener {
        final List<Turn> own = new ArrayList<>();
        final double offsetSeconds;
        private final String stream;

        Heard(String stream, double offsetSeconds) {
            this.stream = stream;
            this.offsetSeconds = offsetSeconds;
        }

        @Override
        public void onFinal(FinalResult result) {
            List<Word> words = result.words();
            int[] speakers =
                    tracker.label(words.stream().map(this::inTrackersTime).toList());
            for (int word = 0; word < speakers.length; word++) {
                extend(words.get(word).startSeconds(), 0);
                extend(words.get(word).endSeconds(), speakers[word]);
            }
        }

        void extend(double endSeconds, int speaker) {
            Turn last = own.isEmpty() ? new Turn(stream, 0, 0, -1) : own.get(own.size() - 1);
            if (endSeconds - last.endSeconds() < (speaker == 0 && !own.isEmpty() ? PAUSE_SECONDS : Double.MIN_VALUE)) {
                return;
            }
            if (last.speaker() == speaker) {
                own.set(own.size() - 1, new Turn(stream, last.startSeconds(), endSeconds, speaker));
            } else {
                own.add(new Turn(stream, last.endSeconds(), endSeconds, speaker));
            }
        }

        private Word inTrackersTime(Word word) {
            return new Word(
                    word.text(),
                    offsetSeconds + word.startSeconds(),
                    offsetSeconds + word.endSeconds(),
                    word.confidence());
        }
    }
}
