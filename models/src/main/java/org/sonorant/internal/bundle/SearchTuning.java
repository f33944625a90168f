package org.sonorant.internal.bundle;

import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.model.SearchMethod;

/**
 * The search settings that suit one acoustic model. Scores are in nats of the language model.
 *
 * @param acousticScale multiplies acoustic and duration log probabilities
 * @param wordPenalty is taken off for each word
 * @param pausePenalty is taken off for each pause
 * @param beam how far below the best a path may score and live
 * @param maxPaths about how many paths are extended in a frame at most
 * @param grammarLeeway multiplies what it costs a path to leave a grammar, so less of it rejects more utterances
 * @param grammarWeight multiplies a grammar's log probabilities, which deserve less trust than an n-gram's
 */
public record SearchTuning(
        float acousticScale,
        float wordPenalty,
        float pausePenalty,
        float beam,
        int maxPaths,
        PathRules rules,
        float grammarLeeway,
        float grammarWeight,
        LookAheadTuning lookAhead,
        SettlingTuning settling) {
    public static final SearchTuning DEFAULT = new SearchTuning(0.08f, 0.5f, 1, 13, 5000);

    private static final PathRules IMM = PathRules.VITERBI.withMethod(SearchMethod.IMM);
    // Each path costs a filter step, so fewer are kept.
    private static final SearchTuning DYNAMIC = new SearchTuning(0.09f, 1, 1, 13.5f, 4000).withRules(IMM);

    private static final SearchTuning SEQUENCE_TRAINED = sequenceTrained(0.7f, 13, 1000, SettlingTuning.PROMPT);
    // Beside the large encoder the search costs little, so it may be wider. Its surer scores let words settle sooner.
    private static final SearchTuning LARGE = sequenceTrained(0.9f, 14, 1500, SettlingTuning.SURE);

    public SearchTuning {
        if (!(acousticScale > 0 && beam > 0 && maxPaths > 0)) {
            throw new IllegalArgumentException("the acoustic scale, the beam and the number of paths must be positive");
        }
        if (!Float.isFinite(acousticScale + wordPenalty + pausePenalty + beam)) {
            throw new IllegalArgumentException("the acoustic scale, the penalties and the beam must be finite");
        }
        if (!(grammarLeeway > 0 && grammarWeight > 0 && Float.isFinite(grammarLeeway + grammarWeight))) {
            throw new IllegalArgumentException("the grammar leeway and weight must be positive and finite");
        }
    }

    public SearchTuning(float acousticScale, float wordPenalty, float pausePenalty, float beam, int maxPaths) {
        this(
                acousticScale,
                wordPenalty,
                pausePenalty,
                beam,
                maxPaths,
                PathRules.VITERBI,
                1,
                1,
                LookAheadTuning.WARY,
                SettlingTuning.PATIENT);
    }

    /** Returns the settings that a newly trained model starts with. */
    public static SearchTuning usual(boolean dynamic) {
        return dynamic ? DYNAMIC : DEFAULT;
    }

    /** Returns the settings for Gaussians that were trained together with their encoder. */
    public static SearchTuning afterSequenceTraining(boolean largeEncoder, boolean dynamic) {
        SearchTuning tuning = largeEncoder ? LARGE : SEQUENCE_TRAINED;
        return dynamic ? tuning.withRules(IMM) : tuning;
    }

    private static SearchTuning sequenceTrained(float perWord, float beam, int paths, SettlingTuning settling) {
        return new SearchTuning(
                0.11f, perWord, 0.5f, beam, paths, PathRules.VITERBI, 0.49f, 0.6f, LookAheadTuning.TRUSTING, settling);
    }

    public SearchTuning withRules(PathRules replacement) {
        return withSearch(beam, maxPaths, replacement);
    }

    public SearchTuning withSearch(float width, int paths, PathRules how) {
        return new SearchTuning(
                acousticScale,
                wordPenalty,
                pausePenalty,
                width,
                paths,
                how,
                grammarLeeway,
                grammarWeight,
                lookAhead,
                settling);
    }

    public SearchTuning withScores(float scale, float perWord) {
        return new SearchTuning(
                scale, perWord, pausePenalty, beam, maxPaths, rules, grammarLeeway, grammarWeight, lookAhead, settling);
    }

    void writeTo(BinaryWriter out) {
        out.writeFloat(acousticScale);
        out.writeFloat(wordPenalty);
        out.writeFloat(pausePenalty);
        out.writeFloat(beam);
        out.writeInt(maxPaths);
        out.writeString(rules.method().label());
        out.writeInt(rules.stackSize());
        out.writeFloat(rules.stackDistance());
        out.writeFloat(grammarLeeway);
        out.writeFloat(grammarWeight);
        out.writeFloat(lookAhead.frames());
        out.writeFloat(lookAhead.mostOfBeam());
        settling.writeTo(out);
    }

    static SearchTuning readFrom(BinaryReader in) {
        return new SearchTuning(
                in.readFloat(),
                in.readFloat(),
                in.readFloat(),
                in.readFloat(),
                in.readInt(),
                in.version() < 2
                        ? PathRules.VITERBI
                        : new PathRules(SearchMethod.ofLabel(in.readString()), in.readInt(), in.readFloat()),
                in.version() < 3 ? 1 : in.readFloat(),
                in.version() < 4 ? 1 : in.readFloat(),
                in.version() < 4 ? LookAheadTuning.WARY : new LookAheadTuning(in.readFloat(), in.readFloat()),
                SettlingTuning.readFrom(in));
    }
}
