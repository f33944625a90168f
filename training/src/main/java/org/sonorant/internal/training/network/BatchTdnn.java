package org.sonorant.internal.training.network;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.sonorant.internal.frontend.Tdnn;
import org.sonorant.internal.neural.Matrix;

/** Runs a finished network over whole clips, on any thread. That reads its weights once a clip, not once a frame. */
public final class BatchTdnn {
    private final Weights weights;
    private final int delayFrames;
    private final Queue<TdnnPass> idle = new ConcurrentLinkedQueue<>();

    public BatchTdnn(Tdnn network) {
        weights = Weights.of(network);
        delayFrames = network.delayFrames();
    }

    /** Returns the outputs for all inputs but the last few, which are only their look-ahead. */
    public float[] outputs(float[] inputs) {
        TdnnPass pass = idle.poll();
        pass = pass == null ? new TdnnPass(weights) : pass;
        Matrix all = pass.forward(List.of(inputs));
        float[] outputs = Arrays.copyOfRange(all.values(), delayFrames * all.columns(), all.size());
        idle.add(pass);
        return outputs;
    }
}
