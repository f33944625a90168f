package org.sonorant.internal.search;

import org.sonorant.internal.numerals.Numerals;

/**
 * A duration model for a digit that is said twice. Staying in a state costs next to nothing, and an n-gram has seldom
 * read "eight eight", so one long word would win. Two get a bonus, as far as each is long enough to have been said.
 */
record RepeatedDigits(double framesPerSecond) {
    private static final float BONUS = 5;
    private static final double TOO_SHORT_SECONDS = 0.09;
    private static final double LONG_ENOUGH_SECONDS = 0.21;
    // The bonus must come as the last phone begins, since the path meets that of the one long word there.
    private static final double LAST_PHONE_SECONDS = 0.09;

    /** Takes the frames of the first, and those of the second before its last phone. */
    float bonus(String word, int firstFrames, int secondFrames) {
        double shorter = Math.min(firstFrames / framesPerSecond, secondFrames / framesPerSecond + LAST_PHONE_SECONDS);
        double share = (shorter - TOO_SHORT_SECONDS) / (LONG_ENOUGH_SECONDS - TOO_SHORT_SECONDS);
        return Numerals.isDigit(word) ? BONUS * (float) Math.max(0, Math.min(1, share)) : 0;
    }
}
