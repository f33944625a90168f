package org.sonorant.internal.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.sonorant.internal.acoustic.FastMatch;
import org.sonorant.internal.frontend.SavedFloats;

/**
 * How far a stream's frames lie from the means of the states that they are recognised as. That offset is taken off later
 * frames. It changes only between utterances, so all paths of one are scored alike.
 */
final class SpeakerBias {
    // The belief that there is no offset counts as this much speech.
    private static final float PRIOR_SECONDS = 6;
    // Older speech fades, as the speaker may change.
    private static final float MEMORY_SECONDS = 60;

    private final FastMatch fastMatch;
    private final float memoryFrames;
    private final float[] offset;
    private final float[] corrected;
    private final float[] residuals;
    private float learnedFrames;
    private int heardFrames;

    SpeakerBias(FastMatch fastMatch, int dimension, double framesPerSecond) {
        this.fastMatch = fastMatch;
        memoryFrames = (float) (MEMORY_SECONDS * framesPerSecond);
        learnedFrames = (float) (PRIOR_SECONDS * framesPerSecond);
        offset = new float[dimension];
        corrected = new float[dimension];
        residuals = new float[dimension];
    }

    /** Returns the frame less the offset, in an array that is reused. */
    float[] correct(float[] features) {
        for (int axis = 0; axis < offset.length; axis++) {
            corrected[axis] = features[axis] - offset[axis];
        }
        return corrected;
    }

    /** Notes the state of the latest frame, which was speech. */
    void heardAs(int state) {
        fastMatch.addResidual(corrected, state, residuals);
        heardFrames++;
    }

    /** An utterance that may have been noise teaches nothing. */
    void endUtterance(boolean wasSpeech) {
        if (wasSpeech) {
            for (int axis = 0; axis < offset.length; axis++) {
                offset[axis] += residuals[axis] / (learnedFrames + heardFrames);
            }
            learnedFrames = Math.min(memoryFrames, learnedFrames + heardFrames);
        }
        Arrays.fill(residuals, 0);
        heardFrames = 0;
    }

    /** Writes what the finished utterances have taught. */
    void save(DataOutput out) throws IOException {
        SavedFloats.write(out, offset, offset.length);
        out.writeFloat(learnedFrames);
    }

    void restore(DataInput in) throws IOException {
        SavedFloats.read(in, offset, offset.length);
        learnedFrames = SavedFloats.read(in, Float.MIN_NORMAL, Float.MAX_VALUE);
    }
}
