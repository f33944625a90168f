package org.sonorant.internal.frontend;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** Runs an encoder over one stream. In a long, steady sound it rests, and repeats its last output exactly. */
public interface EncoderStream {
    /** Takes outputs, in order. */
    @FunctionalInterface
    interface Sink {
        /**
         * Takes, in an array that is reused, the output for the input that came so many frames before the newest.
         *
         * @param waitedFrames how many of the newest inputs came after the last that the output needs
         */
        void accept(float[] output, int framesAgo, int waitedFrames);

        /** Takes what a CTC head says of a stretch, which starts so many frames before the newest input. */
        default void acceptLabels(float[] logits, double framesAgo) {}
    }

    /** Takes several streams through their encoder, and reads its weights once for all. Use one for each thread. */
    interface Pass {
        /** More frames at once are no faster. */
        int MOST_FRAMES = 128;

        /** Encodes the {@linkplain #readyFrames ready frames} of each. No output depends on the other streams. */
        void encode(List<? extends EncoderStream> streams);
    }

    /** Takes an input. The first outputs of a delayed encoder lie before the first input. */
    void accept(float[] input, Sink sink);

    /** Returns how many outputs {@link #drain} would give. */
    default int waitingFrames() {
        return 0;
    }

    /** Returns how many frames a pass would encode now. */
    default int readyFrames() {
        return 0;
    }

    /** Returns a pass for all streams of its encoder. */
    default Pass newPass() {
        return streams -> {};
    }

    /** Gives the outputs of all whole chunks, and encodes those that no pass has. */
    default void drain(Sink sink) {}

    /** Gives the outputs of an unfinished chunk, and forgets all inputs. */
    void flush(Sink sink);

    /** Writes, once it is drained, the inputs that later outputs depend on. They are far fewer values than the layers hold. */
    void save(DataOutput out) throws IOException;

    /** Runs saved inputs through the layers again. */
    void restore(DataInput in) throws IOException;
}
