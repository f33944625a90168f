package org.sonorant.internal.search;

import java.util.Arrays;
import org.sonorant.internal.acoustic.FastMatch;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.graph.Sounds;
import org.sonorant.internal.lexicon.Lexicon;

/**
 * Acoustic look-ahead: about what the next frames will cost a path in each sound, against the sound that fits this
 * frame best. It only prunes: most ways on are turned down by this one number, before the language model or the
 * acoustic model is asked.
 */
final class AcousticLookAhead {
    private static final float PLAIN_SPEECH_NATS = 35;

    private final FastMatch fastMatch;
    private final Sounds sounds;
    private final float scale;
    private final float worst;
    private final float[] scores;

    AcousticLookAhead(FastMatch fastMatch, Sounds sounds, SearchTuning tuning) {
        this.fastMatch = fastMatch;
        this.sounds = sounds;
        scale = tuning.lookAhead().frames() * tuning.acousticScale();
        worst = -tuning.lookAhead().mostOfBeam() * tuning.beam();
        scores = new float[sounds.count()];
    }

    void begin(float[] features) {
        fastMatch.score(features, scores);
        Arrays.fill(scores, sounds.stateCount(), scores.length, -Float.MAX_VALUE);
        for (int state = 0; state < sounds.stateCount(); state++) {
            raise(sounds.phoneOf(state), scores[state]);
        }
        for (int phone = sounds.stateCount(); phone < sounds.any(); phone++) {
            raise(sounds.any(), scores[phone]);
        }
        float best = scores[sounds.any()];
        for (int sound = 0; sound < scores.length; sound++) {
            float score = (scores[sound] - best) * scale;
            scores[sound] = score > worst ? score : worst;
        }
    }

    /** Returns 0 or less. */
    float of(int sound) {
        return scores[sound];
    }

    /** Returns how far a frame is from a pause: 0 if that fits it best, and 1 if it is plainly speech. */
    float speechiness() {
        return Math.min(1, scores[sounds.stateCount() + Lexicon.SILENCE] / Math.max(worst, -PLAIN_SPEECH_NATS * scale));
    }

    private void raise(int sound, float score) {
        if (score > scores[sound]) {
            scores[sound] = score;
        }
    }
}
