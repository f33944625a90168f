package org.sonorant.internal.bundle;

import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;

/**
 * How soon a word may become stable. The doubt that is allowed, which is the share of the probability that may disagree
 * with the word, grows exponentially while it waits.
 *
 * @param leastAgeMillis how long ago it must have ended, as the next sounds can reveal it as the start of a longer word
 * @param growsFrom the share of the longest lag at which the doubt starts to grow from the first
 * @param growsUntil the share at which it reaches the last
 */
public record SettlingTuning(int leastAgeMillis, float firstDoubt, float lastDoubt, float growsFrom, float growsUntil) {
    /** For models whose posteriors are too sure of themselves, as those of maximum likelihood are. */
    public static final SettlingTuning PATIENT = gradual(120, 0.001f);

    /** A doubt that grows faster makes the slowest words sooner, but costs errors on everyday microphones. */
    static final SettlingTuning PROMPT = gradual(60, 0.003f);

    /** For the large encoder, whose posteriors deserve more trust. */
    static final SettlingTuning SURE = gradual(30, 0.006f);

    private static final int LONGEST_AGE_MILLIS = 10_000;
    private static final float MOST_DOUBT = 0.5f;

    public SettlingTuning {
        if (leastAgeMillis < 0 || leastAgeMillis > LONGEST_AGE_MILLIS) {
            throw new IllegalArgumentException("the settling age must be from 0 to " + LONGEST_AGE_MILLIS + " ms");
        }
        if (!(0 < firstDoubt && firstDoubt <= lastDoubt && lastDoubt <= MOST_DOUBT)) {
            throw new IllegalArgumentException(
                    "the settling doubt must be above 0 and at most the last one, " + "and that at most " + MOST_DOUBT);
        }
        if (!(0 <= growsFrom && growsFrom < growsUntil && growsUntil <= 1)) {
            throw new IllegalArgumentException(
                    "the settling doubt must grow from one share of the lag until a later one, both from 0 to 1");
        }
    }

    /** Returns how much doubt is allowed once a word has waited for a share of the longest lag. */
    public double doubtAfter(double shareOfLag) {
        double grown = (shareOfLag - growsFrom) / (growsUntil - growsFrom);
        return firstDoubt * Math.pow(lastDoubt / firstDoubt, Math.max(0, Math.min(1, grown)));
    }

    void writeTo(BinaryWriter out) {
        out.writeInt(leastAgeMillis);
        out.writeFloat(firstDoubt);
        out.writeFloat(lastDoubt);
        out.writeFloat(growsFrom);
        out.writeFloat(growsUntil);
    }

    static SettlingTuning readFrom(BinaryReader in) {
        if (in.version() < 5) {
            return in.version() < 4 ? PATIENT : gradual(in.readInt(), in.readFloat());
        }
        return new SettlingTuning(in.readInt(), in.readFloat(), in.readFloat(), in.readFloat(), in.readFloat());
    }

    private static SettlingTuning gradual(int leastAgeMillis, float firstDoubt) {
        return new SettlingTuning(leastAgeMillis, firstDoubt, 0.1f, 0, 0.55f);
    }
}
