package org.sonorant.audio;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** All that a source gave: its samples, and then its failure or null. */
record Reading(int rate, float[] samples, IOException failure) {
    static byte[] fixture(String name) throws IOException {
        try (InputStream stream = Reading.class.getResourceAsStream(name)) {
            return stream.readAllBytes();
        }
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    static Reading of(byte[] file) {
        return of(new ByteArrayInputStream(file));
    }

    static Reading of(InputStream file) {
        try {
            return of(AudioFiles.open(file, "clip", AudioOptions.defaults().withoutFfmpeg()));
        } catch (IOException e) {
            return new Reading(0, new float[0], e);
        }
    }

    static Reading of(AudioSource source) {
        float[] samples = new float[1024];
        int total = 0;
        IOException failure = null;
        try (source) {
            for (int count = 0; count >= 0; count = source.read(samples, total, 333)) {
                total += count;
                if (total + 333 > samples.length) {
                    samples = Arrays.copyOf(samples, 2 * samples.length);
                }
            }
        } catch (IOException e) {
            failure = e;
        }
        return new Reading(source.sampleRate(), Arrays.copyOf(samples, total), failure);
    }

    /** Returns the root mean square of the difference from the tone that every fixture holds. */
    double distanceFromTone() {
        double sum = 0;
        for (int i = 0; i < samples.length; i++) {
            sum += Math.pow(samples[i] - 0.5 * Math.sin(2 * Math.PI * 440 * i / rate), 2);
        }
        return Math.sqrt(sum / samples.length);
    }
}
