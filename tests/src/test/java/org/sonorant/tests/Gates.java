package org.sonorant.tests;

import java.util.Map;

/** The accuracy that a change must keep. Tighten these when it improves. */
final class Gates {
    /** The dev sets are gated on every second clip, which keeps CI short on two cores. */
    static final int DEV_CLIP_STEP = 2;

    static final int SLDS_CLIP_STEP = 6;
    static final int DEGRADED_CLIP_STEP = 12;

    static final double DEV_READ_WER_PERCENT = 7.5;
    static final double DEV_FIELD_WER_PERCENT = 20.2;
    static final double SLDS_WER_PERCENT = 7.5;
    static final double AN4_WER_PERCENT = 12.5;
    static final double AN4_GRAMMAR_WER_PERCENT = 7;
    static final double SENTENCES_TAKEN_FOR_DIGITS_PERCENT = 2.5;
    static final double LIKE_WORDS_ACCEPTED_PERCENT = 2;
    static final double LEAST_RIGHT_WORDS_ACCEPTED_PERCENT = 99;
    static final double LEAST_TIGHT_DIGITS_PERCENT = 96.5;
    static final double LEAST_CONFIDENCE_NCE = 0.25;
    static final double CALLS_WER_PERCENT = 8;
    static final double NOISY_WER_PERCENT = 25;
    static final int WORDS_IN_AN_HOUR_OF_NOISE = 5;
    static final int WORDS_IN_ALL_NOISES = 1;

    static final Map<String, Double> LARGE_WER_PERCENT = Map.of("dev-calls", 14.0, "dev-talk", 15.0);

    /** Each is two points below its figure on three conversations. */
    static final double LEAST_RIGHT_SPEAKER_PERCENT = 86;

    static final double LEAST_RIGHT_SPEAKER_IN_CALLS_PERCENT = 84.7;

    static final double REVISED_CALLS_WER_PERCENT = 6.5;

    /** Each is four or five wrong words above its figure in {@code docs/building/comparison.md}. */
    static final Map<String, Double> AN4_FAMILY_WER_PERCENT = Map.of(
            "hmm", 10.3,
            "gfa-hmm", 11.1,
            "slds", 12.9,
            "ssm", 12.8,
            "vtr", 16.9,
            "mldm", 15.7,
            "mldm-sm", 14.6,
            "coupled", 14.7);

    private Gates() {}
}
