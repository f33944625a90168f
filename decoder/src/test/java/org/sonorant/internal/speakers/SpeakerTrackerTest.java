package org.sonorant.internal.speakers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.Word;

/** Each word lasts half a second, and is a vowel of a man (1), a woman (2) or a child (3). */
class SpeakerTrackerTest {
    private static final int RATE = 16_000;
    private static final String TALK = "11111111222222221111111133333333";
    private static final double[] PITCHES = {95, 190, 330};
    private static final double[] FORMANT_SCALES = {0.9, 1.1, 1.35};
    private static final double[][] VOWELS = {{700, 1200, 2500}, {300, 2200, 2800}, {500, 1700, 2500}, {450, 900, 2400}
    };

    @ParameterizedTest
    @ValueSource(ints = {8000, 16_000, 22_050})
    void findsChangesInsideAnUtteranceAndKnowsAVoiceAgain(int rate) {
        assertThat(digits(havingHeard(TALK, rate, SpeakerTracker.MOST_SPEAKERS).label(words(0, TALK.length()))))
                .isEqualTo(TALK);
    }

    @Test
    void givesNoMoreLabelsThanItIsAllowed() {
        assertThat(havingHeard(TALK, RATE, 2).label(words(0, TALK.length())))
                .containsOnly(1, 2)
                .startsWith(1);
        assertThat(havingHeard(TALK, RATE, 1).label(words(0, TALK.length()))).containsOnly(1);
    }

    @Test
    void cutsLookAheadAndRestoringChangeNoBit() throws IOException {
        float[] samples = speech(TALK, RATE);
        SpeakerTracker ahead = havingHeard(TALK, RATE, 4);
        SpeakerTracker behind = new SpeakerTracker(RATE, 4);
        Random random = new Random(1);
        int heard = 0;
        for (int end = 8; end <= TALK.length(); end += 8) {
            int position = end * RATE / 2;
            while (heard < position) {
                int length = Math.min(random.nextInt(700), samples.length - heard);
                behind.hear(heard, samples, heard, length);
                heard += length;
            }
            assertThat(behind.label(words(end - 8, end))).isEqualTo(ahead.label(words(end - 8, end)));
            ahead.forgetBefore(position);
            behind.forgetBefore(position);
            behind = restored(saved(behind));
        }
        assertThat(saved(behind)).isEqualTo(saved(ahead));
    }

    @Test
    void aGapAndAChangeOfGainKeepTheVoices() {
        SpeakerTracker tracker = havingHeard("1111111122222222", RATE, 4);
        tracker.label(words(0, 16));
        float[] later = speech("2222222211111111", RATE);
        for (int i = 0; i < later.length; i++) {
            later[i] /= 20;
        }
        tracker.hear(1000L * RATE, later, 0, later.length);

        assertThat(digits(tracker.label(words(2000, 2016)))).isEqualTo("2222222211111111");
    }

    @Test
    void wordsWithoutSoundGetTheFirstLabel() throws IOException {
        SpeakerTracker tracker = new SpeakerTracker(RATE, 4);

        assertThat(tracker.label(List.of())).isEmpty();
        assertThat(tracker.label(words(0, 400))).hasSize(400).containsOnly(1);
        assertThat(restored(saved(tracker)).label(words(400, 401))).containsExactly(1);
    }

    @Test
    void theSavedStateDoesNotGrow() throws IOException {
        float[] samples = speech(TALK, RATE);
        SpeakerTracker tracker = new SpeakerTracker(RATE, 4);
        for (int pass = 0; pass < 20; pass++) {
            tracker.hear((long) pass * samples.length, samples, 0, samples.length);
            tracker.label(words(pass * TALK.length(), (pass + 1) * TALK.length()));
            tracker.forgetBefore((pass + 1L) * samples.length);

            assertThat(saved(tracker)).hasSizeLessThan(23_000);
        }
    }

    @Test
    void aDamagedStateIsRefused() throws IOException {
        byte[] state = saved(new SpeakerTracker(RATE, 4));
        state[state.length - 1] = SpeakerTracker.MOST_SPEAKERS + 50;

        assertThatIOException().isThrownBy(() -> restored(state)).withMessageContaining("voices");
    }

    private static SpeakerTracker havingHeard(String speakers, int rate, int mostSpeakers) {
        SpeakerTracker tracker = new SpeakerTracker(rate, mostSpeakers);
        float[] samples = speech(speakers, rate);
        tracker.hear(0, samples, 0, samples.length);
        return tracker;
    }

    private static List<Word> words(int first, int end) {
        return IntStream.range(first, end)
                .mapToObj(word -> new Word("ah", word / 2.0, (word + 1) / 2.0, 1))
                .toList();
    }

    /** Sends pulses through a resonator for each formant. */
    private static float[] speech(String speakers, int rate) {
        int length = rate / 2;
        float[] samples = new float[speakers.length() * length];
        for (int word = 0; word < speakers.length(); word++) {
            int speaker = speakers.charAt(word) - '1';
            double[] sound = new double[length];
            for (int i = 2; i < length; i += (int) (rate / PITCHES[speaker] * (0.95 + 0.1 * i / length))) {
                sound[i] = Math.sin(Math.PI * i / length);
            }
            for (double formant : VOWELS[word % VOWELS.length]) {
                double radius = Math.exp(-Math.PI * 90 / rate);
                double pull = 2 * radius * Math.cos(2 * Math.PI * formant * FORMANT_SCALES[speaker] / rate);
                for (int i = 2; i < length; i++) {
                    sound[i] += pull * sound[i - 1] - radius * radius * sound[i - 2];
                }
            }
            double peak = Arrays.stream(sound).max().orElseThrow();
            for (int i = 0; i < length; i++) {
                samples[word * length + i] = (float) (0.3 * sound[i] / peak);
            }
        }
        return samples;
    }

    private static String digits(int[] labels) {
        return Arrays.toString(labels).replaceAll("\\D", "");
    }

    private static byte[] saved(SpeakerTracker tracker) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        tracker.save(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static SpeakerTracker restored(byte[] state) throws IOException {
        SpeakerTracker tracker = new SpeakerTracker(RATE, 4);
        tracker.restore(new DataInputStream(new ByteArrayInputStream(state)));
        return tracker;
    }
}
