package org.sonorant.internal.cli.transcribe;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.cli.options.InputOptions;
import org.sonorant.internal.cli.options.ModelOptions;

/** Watches a recording pass, so that it can name the likely cause if no word comes of it. */
final class NoWordsHint {
    private static final double SHORTEST_WORD_SECONDS = 0.3;
    // 60 dB below full scale.
    private static final float SILENT_SWING = 0.002f;

    private final InputOptions.Input input;
    private final ModelOptions model;
    private double seconds;
    private float swing;

    NoWordsHint(InputOptions.Input input, ModelOptions model) {
        this.input = input;
        this.model = model;
    }

    /** Returns a source to use in the place of the recording, or of one of its channels. */
    AudioSource watching(AudioSource source) {
        return new AudioSource() {
            private long samples;
            private float highest = -1;
            private float lowest = 1;

            @Override
            public int sampleRate() {
                return source.sampleRate();
            }

            @Override
            public OptionalDouble declaredSeconds() {
                return source.declaredSeconds();
            }

            @Override
            public int read(float[] into, int offset, int length) throws IOException {
                int count = source.read(into, offset, length);
                for (int i = offset; i < offset + count; i++) {
                    highest = Math.max(highest, into[i]);
                    lowest = Math.min(lowest, into[i]);
                }
                samples += Math.max(0, count);
                note((double) samples / sampleRate(), highest - lowest);
                return count;
            }

            @Override
            public void close() throws IOException {
                source.close();
            }
        };
    }

    synchronized String line() {
        String name = input.file().equals(InputOptions.STANDARD_INPUT) ? "standard input" : input.file();
        return String.format(Locale.ROOT, "%s: no words in %.1f s; %s", name, seconds, cause());
    }

    private synchronized void note(double secondsRead, float swingSoFar) {
        seconds = Math.max(seconds, secondsRead);
        swing = Math.max(swing, swingSoFar);
    }

    private String cause() {
        if (seconds < SHORTEST_WORD_SECONDS) {
            return "it is too short to hold one";
        } else if (swing < SILENT_SWING) {
            return "it is silent, so check the microphone, the channel or the track";
        }
        return input.format()
                .map(raw -> "the rate or the channels of --raw " + raw + " may be wrong (telephones use 8000 Hz)")
                .or(() -> model.hasGrammar() ? Optional.of("nothing in it fits the grammar") : Optional.empty())
                .orElse("it may be music, noise or another language, or play at the wrong speed");
    }
}
