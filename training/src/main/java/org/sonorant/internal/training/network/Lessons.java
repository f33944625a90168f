package org.sonorant.internal.training.network;

import java.util.SplittableRandom;

/** What a network learns from. Any thread may ask for a lesson. */
public interface Lessons {
    int count();

    /** Returns about how many frames a lesson has. */
    int frames(int index);

    /** Returns a lesson as it was recorded. */
    Lesson plain(int index);

    /** Returns one of its variations. */
    Lesson varied(int index, SplittableRandom random);
}
