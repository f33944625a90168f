package org.sonorant.internal.frontend;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.sonorant.internal.frontend.Tdnn.Block;
import org.sonorant.internal.neural.SparseLinear;

/** Runs a TDNN one frame at a time. No sum's order depends on the vectors' width, so every machine gets the same values. */
final class TdnnStream implements EncoderStream {
    // Keeps the RMSNorm of a vector of zeros finite.
    private static final float EPSILON = 1e-5f;

    private final Tdnn network;
    private final Tdnn.Layers layers;
    private final RecentInputs recentInputs;
    private final float[][][] widePasts;
    private final float[][] waiting;
    private final float[][] filtered;
    private final float[] scaled;
    private final float[] output;
    private final SparseLinear.Workspace room;
    private final int delayFrames;
    private float[] trunk;

    TdnnStream(Tdnn network) {
        this.network = network;
        int width = network.stemBias().length;
        int blocks = network.blocks().size();
        layers = network.layers();
        delayFrames = network.delayFrames();
        recentInputs = new RecentInputs(network.memoryFrames() + 1, network.inputs());
        widePasts = new float[blocks][][];
        waiting = new float[blocks][width];
        filtered = new float[blocks][];
        int widest = Math.max(width, network.inputs());
        for (int i = 0; i < blocks; i++) {
            Block block = network.blocks().get(i);
            widePasts[i] = new float[block.taps().length][block.bias().length];
            filtered[i] = new float[block.bias().length];
            widest = Math.max(widest, block.bias().length);
        }
        trunk = new float[width];
        scaled = new float[width];
        output = new float[network.outputs()];
        room = new SparseLinear.Workspace(Math.max(widest, output.length));
    }

    @Override
    public void accept(float[] input, Sink sink) {
        if (!recentInputs.areSteadyWith(input)) {
            compute(input);
        }
        sink.accept(output, delayFrames, 0);
    }

    @Override
    public void flush(Sink sink) {
        reset();
    }

    private void reset() {
        recentInputs.clear();
        for (int i = 0; i < widePasts.length; i++) {
            Arrays.fill(waiting[i], 0);
            for (float[] wide : widePasts[i]) {
                Arrays.fill(wide, 0);
            }
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        recentInputs.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        reset();
        float[] input = new float[network.inputs()];
        for (int count = in.readInt(); count > 0; count--) {
            SavedFloats.read(in, input, input.length);
            compute(input);
        }
    }

    private void compute(float[] input) {
        recentInputs.add(input);
        System.arraycopy(network.stemBias(), 0, trunk, 0, trunk.length);
        layers.stem().addProduct(input, trunk, room);
        for (int i = 0; i < widePasts.length; i++) {
            passBlock(i);
        }
        rmsNorm();
        Arrays.fill(output, 0);
        layers.bottleneck().addProduct(scaled, output, room);
    }

    private void passBlock(int index) {
        Block block = network.blocks().get(index);
        float[][] past = widePasts[index];
        float[] newest = past[past.length - 1];
        System.arraycopy(past, 0, past, 1, past.length - 1);
        past[0] = newest;
        Arrays.fill(newest, 0);
        rmsNorm();
        layers.widenings().get(index).addProduct(scaled, newest, room);
        filter(block, past, filtered[index]);
        if (block.waits()) {
            float[] earlier = waiting[index];
            waiting[index] = trunk;
            trunk = earlier;
        }
        layers.narrowings().get(index).addProduct(filtered[index], trunk, room);
    }

    private static void filter(Block block, float[][] past, float[] sums) {
        System.arraycopy(block.bias(), 0, sums, 0, sums.length);
        for (int age = 0; age < past.length; age++) {
            float[] weights = block.taps()[age];
            float[] values = past[age];
            for (int i = 0; i < sums.length; i++) {
                sums[i] += weights[i] * values[i];
            }
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] *= 0.5f * (sums[i] + Math.abs(sums[i]));
        }
    }

    private void rmsNorm() {
        float power = 0;
        for (float value : trunk) {
            power += value * value;
        }
        float scale = (float) (1 / Math.sqrt(power / trunk.length + EPSILON));
        for (int i = 0; i < trunk.length; i++) {
            scaled[i] = trunk[i] * scale;
        }
    }
}
