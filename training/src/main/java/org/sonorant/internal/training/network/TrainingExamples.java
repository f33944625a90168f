package org.sonorant.internal.training.network;

import java.util.SplittableRandom;

/** What a network learns from. Any thread may ask for a lesson. */
public interface TrainingExamples {
    int count();

    /** Returns about how many frames a lesson has. */
    int frames(int index);

    /** Returns a lesson as it was recorded. */
    TrainingExample plain(int index);

    /** Returns one of its variations. */
    TrainingExample varied(int index, SplittableRandom random);
}
