package org.sonorant.internal.stream;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonorant.internal.acoustic.FastMatch;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;

/**
 * How far a stream's frames lie from the means of the states that they are recognised as. That offset is taken off later
 * frames. It changes only between utterances, so all paths of one are scored alike.
 */
final class SpeakerBias {
    // The belief that there is no offset counts as this much speech.
    private static final float PRIOR_SECONDS = 6;
    // Older speech fades, as the speaker may change.
    private static final float MEMORY_SECONDS = 60;
    private static final float LARGEST_OFFSET = 1e6f;

    /** What the finished utterances have taught. */
    record Learned(float[] offset, float frames) {
        static Learned readFrom(BinaryReader in) {
            return new Learned(in.readFloats(), in.readFloat());
        }

        void writeTo(BinaryWriter out) {
            out.writeFloats(offset);
            out.writeFloat(frames);
        }
    }

    private final FastMatch sketch;
    private final float memoryFrames;
    private final float[] offset;
    private final float[] corrected;
    private final float[] residuals;
    private float learnedFrames;
    private int heardFrames;

    SpeakerBias(FastMatch sketch, int dimension, double framesPerSecond) {
        this.sketch = sketch;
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
        sketch.addResidual(corrected, state, residuals);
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

    Learned learned() {
        return new Learned(offset.clone(), learnedFrames);
    }

    void resume(Learned learned) throws IOException {
        if (learned.offset().length != offset.length
                || !(learned.frames() > 0)
                || !IntStream.range(0, offset.length)
                        .allMatch(axis -> Math.abs(learned.offset()[axis]) < LARGEST_OFFSET)) {
            throw new IOException("no stream can have learned this voice");
        }
        System.arraycopy(learned.offset(), 0, offset, 0, offset.length);
        learnedFrames = learned.frames();
    }
}
