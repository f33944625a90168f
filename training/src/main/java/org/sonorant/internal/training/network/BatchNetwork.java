package org.sonorant.internal.training.network;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.sonorant.internal.frontend.Network;

/** Runs a finished network over whole clips, on any thread. That reads its weights once a clip, not once a frame. */
public final class BatchNetwork {
    private final Weights weights;
    private final int delayFrames;
    private final Queue<NetworkPass> idle = new ConcurrentLinkedQueue<>();

    public BatchNetwork(Network network) {
        weights = Weights.of(network);
        delayFrames = network.delayFrames();
    }

    /** Returns the outputs for all inputs but the last few, which are only their look-ahead. */
    public float[] outputs(float[] inputs) {
        NetworkPass pass = idle.poll();
        pass = pass == null ? new NetworkPass(weights) : pass;
        Matrix all = pass.forward(List.of(inputs));
        float[] outputs = Arrays.copyOfRange(all.values(), delayFrames * all.columns(), all.size());
        idle.add(pass);
        return outputs;
    }
}
