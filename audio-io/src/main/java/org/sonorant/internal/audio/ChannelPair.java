package org.sonorant.internal.audio;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Adds two channels so that speech does not cancel. A balanced microphone in a stereo socket gives one side upside down,
 * and that side is then turned over. Only sound that comes and goes in the speech band decides, so an offset or a hum
 * that the sides share has no say.
 */
final class ChannelPair {
    private static final int WINDOWS_A_SECOND = 50;
    private static final double LOWEST_SPEECH_HERTZ = 300;
    // A memory of three seconds. Spaced microphones are in opposite phase for a vowel at most.
    private static final double KEPT_EACH_WINDOW = 1 - 1.0 / (3 * WINDOWS_A_SECOND);
    private static final double OPPOSED_RATIO = 20;
    private static final int WINDOWS_AS_PROOF = 2;
    private static final double MIRRORED_RATIO = 1000;
    private static final int SAMPLES_AS_PROOF = 16;
    private static final double ONE_SIDED_RATIO = 30;
    private static final int WINDOWS_OF_A_TURN = WINDOWS_A_SECOND / 2;

    /** The energy of a signal in the present window, and its steady floor. */
    private static final class Energy {
        private static final double ABOVE_FLOOR = 3;
        private static final double FAINTEST = 1e-7;

        double sum;
        private double least = Double.POSITIVE_INFINITY;
        private double leastBefore = Double.POSITIVE_INFINITY;
        private int windows;

        /** Ends the window, and returns what stood out from the quietest of the last second or two. */
        double takeExcess() {
            least = Math.min(least, sum);
            double excess = Math.max(0, sum - ABOVE_FLOOR * Math.min(least, leastBefore) - FAINTEST);
            sum = 0;
            if (++windows == WINDOWS_A_SECOND) {
                windows = 0;
                leastBefore = least;
                least = Double.POSITIVE_INFINITY;
            }
            return excess;
        }
    }

    /** A high-pass filter of two poles. */
    private static final class SpeechBand {
        private double low = Double.NaN;
        private double lowOfRest;

        double of(float sample, double step) {
            // The tiny term keeps silence from decaying into subnormal numbers, which are slow.
            low = Double.isNaN(low) ? sample : low + step * (sample + 1e-20 - low);
            lowOfRest += step * (sample - low + 1e-20 - lowOfRest);
            return sample - low - lowOfRest;
        }
    }

    private final int window;
    private final double step;
    private final SpeechBand firstBand = new SpeechBand();
    private final SpeechBand secondBand = new SpeechBand();
    private final Energy firstAlone = new Energy();
    private final Energy secondAlone = new Energy();
    private final Energy added = new Energy();
    private final Energy subtracted = new Energy();
    private long samples;
    private int filled;
    private double offset;
    private double forAdding;
    private double forSubtracting;
    private int windowsOpposed;
    private boolean opposed;
    private long windowsOfFirst;
    private long windowsOfSecond;
    private long windowsOfBoth;

    ChannelPair(int sampleRate) {
        window = sampleRate / WINDOWS_A_SECOND;
        step = 1 - Math.exp(-2 * Math.PI * LOWEST_SPEECH_HERTZ / sampleRate);
    }

    float add(float first, float second) {
        double a = firstBand.of(first, step);
        double b = secondBand.of(second, step);
        firstAlone.sum += a * a;
        secondAlone.sum += b * b;
        added.sum += (a + b) * (a + b);
        subtracted.sum += (a - b) * (a - b);
        offset += (second + 1e-20 - offset) / Math.min(++samples, (long) window * WINDOWS_A_SECOND);
        if (++filled == window) {
            filled = 0;
            judgePolarity();
            countTurns();
        } else if (filled >= SAMPLES_AS_PROOF && forAdding == 0 && subtracted.sum > MIRRORED_RATIO * added.sum + 1e-9) {
            opposed = true;
        }
        // It is turned about its offset, or the change would click.
        return opposed ? (float) (first - second + 2 * offset) : first + second;
    }

    /** Tells whether each side has had sound to itself, and for much of the time. */
    boolean takeTurns() {
        return Math.min(windowsOfFirst, windowsOfSecond) >= WINDOWS_OF_A_TURN
                && windowsOfFirst + windowsOfSecond > windowsOfBoth;
    }

    /** Writes all that later sums depend on. */
    void save(DataOutput out) throws IOException {
        for (SpeechBand band : List.of(firstBand, secondBand)) {
            out.writeDouble(band.low);
            out.writeDouble(band.lowOfRest);
        }
        for (Energy energy : List.of(added, subtracted)) {
            out.writeDouble(energy.sum);
            out.writeDouble(energy.least);
            out.writeDouble(energy.leastBefore);
            out.writeInt(energy.windows);
        }
        out.writeLong(samples);
        out.writeDouble(offset);
        out.writeDouble(forAdding);
        out.writeDouble(forSubtracting);
        out.writeInt(windowsOpposed);
        out.writeBoolean(opposed);
    }

    void restore(DataInput in) throws IOException {
        for (SpeechBand band : List.of(firstBand, secondBand)) {
            band.low = in.readDouble();
            band.lowOfRest = in.readDouble();
        }
        for (Energy energy : List.of(added, subtracted)) {
            energy.sum = in.readDouble();
            energy.least = in.readDouble();
            energy.leastBefore = in.readDouble();
            energy.windows = in.readInt();
        }
        samples = in.readLong();
        filled = (int) (samples % window);
        offset = in.readDouble();
        forAdding = in.readDouble();
        forSubtracting = in.readDouble();
        windowsOpposed = in.readInt();
        opposed = in.readBoolean();
    }

    void saveTurns(DataOutput out) throws IOException {
        out.writeLong(windowsOfFirst);
        out.writeLong(windowsOfSecond);
        out.writeLong(windowsOfBoth);
    }

    void restoreTurns(DataInput in) throws IOException {
        windowsOfFirst = in.readLong();
        windowsOfSecond = in.readLong();
        windowsOfBoth = in.readLong();
    }

    private void judgePolarity() {
        double against = subtracted.takeExcess();
        forAdding = KEPT_EACH_WINDOW * forAdding + added.takeExcess();
        forSubtracting = KEPT_EACH_WINDOW * forSubtracting + against;
        windowsOpposed = against > 0 && forSubtracting > OPPOSED_RATIO * forAdding ? windowsOpposed + 1 : 0;
        opposed = opposed ? forAdding <= forSubtracting : windowsOpposed >= WINDOWS_AS_PROOF;
    }

    private void countTurns() {
        boolean firstIsLouder = firstAlone.sum > secondAlone.sum;
        double first = firstAlone.takeExcess();
        double second = secondAlone.takeExcess();
        if (firstIsLouder && first > ONE_SIDED_RATIO * second) {
            windowsOfFirst++;
        } else if (!firstIsLouder && second > ONE_SIDED_RATIO * first) {
            windowsOfSecond++;
        } else if (first + second > 0) {
            windowsOfBoth++;
        }
    }
}
