package org.sonorant.internal.training.network;

import java.util.SplittableRandom;

/** What a network learns from. Any thread may ask for an example. */
public interface TrainingExamples {
    int count();

    /** Returns about how many frames an example has. */
    int frames(int index);

    /** Returns an example as it was recorded. */
    TrainingExample plain(int index);

    /** Returns one of its variations. */
    TrainingExample varied(int index, SplittableRandom random);
}
