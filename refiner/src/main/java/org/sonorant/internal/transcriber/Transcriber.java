package org.sonorant.internal.transcriber;

/** A model that writes down a whole utterance at once. Its results depend only on its arguments, and any thread may use it. */
public interface Transcriber {
    int SAMPLE_RATE = 16_000;

    /** Returns how much it can hear at once. */
    int windowSamples();

    /** Tells whether its texts have capitals and punctuation. */
    boolean punctuates();

    Trust trust();

    Hypotheses transcribe(float[] samples, Hints hints);
}
