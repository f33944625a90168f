package org.sonorant.internal.bundle;

import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;

/**
 * The search settings that suit one acoustic model. Scores are in nats of the language model.
 *
 * @param acousticScale multiplies acoustic and duration log probabilities
 * @param wordPenalty is taken off for each word
 * @param pausePenalty is taken off for each pause
 * @param beam how far below the best a path may score and live
 * @param maxPaths about how many paths are extended in a frame at most
 */
public record SearchTuning(float acousticScale, float wordPenalty, float pausePenalty, float beam, int maxPaths) {
    public static final SearchTuning DEFAULT = new SearchTuning(0.08f, 0.5f, 1, 12, 4000);

    public SearchTuning {
        if (!(acousticScale > 0 && beam > 0 && maxPaths > 0)) {
            throw new IllegalArgumentException("the acoustic scale, the beam and the number of paths must be positive");
        }
        if (!Float.isFinite(acousticScale + wordPenalty + pausePenalty)) {
            throw new IllegalArgumentException("the acoustic scale and the penalties must be finite");
        }
    }

    void writeTo(BinaryWriter out) {
        out.writeFloat(acousticScale);
        out.writeFloat(wordPenalty);
        out.writeFloat(pausePenalty);
        out.writeFloat(beam);
        out.writeInt(maxPaths);
    }

    static SearchTuning readFrom(BinaryReader in) {
        return new SearchTuning(in.readFloat(), in.readFloat(), in.readFloat(), in.readFloat(), in.readInt());
    }
}
