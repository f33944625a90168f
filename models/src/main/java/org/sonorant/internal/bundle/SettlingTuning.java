package org.sonorant.internal.bundle;

/**
 * How soon a word may become stable.
 *
 * @param leastAgeMillis how long ago it must have ended, as the next sounds can reveal it as the start of a longer word
 * @param firstDoubt the share of the probability that may disagree with a word that has just ended
 */
public record SettlingTuning(int leastAgeMillis, float firstDoubt) {
    /** The doubt grows to this while a word waits. Beyond a tenth, waiting pays better than guessing. */
    public static final float MOST_DOUBT = 0.1f;

    /** For models whose posteriors are too sure of themselves, as those of maximum likelihood are. */
    public static final SettlingTuning PATIENT = new SettlingTuning(120, 0.001f);

    /** With more doubt, short words settle before the next word's n-gram can speak against them. */
    static final SettlingTuning PROMPT = new SettlingTuning(60, 0.003f);

    private static final int LONGEST_AGE_MILLIS = 10_000;

    public SettlingTuning {
        if (leastAgeMillis < 0 || leastAgeMillis > LONGEST_AGE_MILLIS) {
            throw new IllegalArgumentException("the settling age must be from 0 to " + LONGEST_AGE_MILLIS + " ms");
        }
        if (!(0 < firstDoubt && firstDoubt <= MOST_DOUBT)) {
            throw new IllegalArgumentException("the settling doubt must be above 0 and at most " + MOST_DOUBT);
        }
    }
}
