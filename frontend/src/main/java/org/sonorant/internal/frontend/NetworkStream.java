package org.sonorant.internal.frontend;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.sonorant.internal.frontend.Network.Block;

/**
 * Runs a network one frame at a time. Its loops index all arrays alike, which the JIT turns into vector instructions
 * without the Vector API and without changing any sum, so every machine computes the same values.
 */
final class NetworkStream {
    private static final int ROWS_AT_ONCE = 4;

    private final Network network;
    private final float[][] recentInputs;
    private final float[][][] widePasts;
    private final float[][] waiting;
    private final float[][] filtered;
    private final float[] scaled;
    private final float[] output;
    private final int[] nonZero;
    private float[] trunk;
    private long frames;

    NetworkStream(Network network) {
        this.network = network;
        int width = network.stemBias().length;
        int blocks = network.blocks().size();
        recentInputs = new float[network.memoryFrames() + 1][network.inputs()];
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
        nonZero = new int[widest];
    }

    /** Returns the output for the input {@link Network#delayFrames} before this one, in an array that is reused. */
    float[] advance(float[] input) {
        System.arraycopy(input, 0, recentInputs[(int) (frames++ % recentInputs.length)], 0, input.length);
        System.arraycopy(network.stemBias(), 0, trunk, 0, trunk.length);
        addProduct(input, network.stem(), trunk);
        for (int i = 0; i < widePasts.length; i++) {
            passBlock(i);
        }
        scaleTrunk();
        Arrays.fill(output, 0);
        addProduct(scaled, network.bottleneck(), output);
        return output;
    }

    /** Forgets all inputs. */
    void reset() {
        frames = 0;
        for (int i = 0; i < widePasts.length; i++) {
            Arrays.fill(waiting[i], 0);
            for (float[] wide : widePasts[i]) {
                Arrays.fill(wide, 0);
            }
        }
    }

    /** Writes the inputs that still matter, which are far fewer values than the layers hold. */
    void save(DataOutput out) throws IOException {
        int count = (int) Math.min(frames, recentInputs.length);
        out.writeInt(count);
        for (long frame = frames - count; frame < frames; frame++) {
            SavedFloats.write(out, recentInputs[(int) (frame % recentInputs.length)], network.inputs());
        }
    }

    void restore(DataInput in) throws IOException {
        reset();
        float[] input = new float[network.inputs()];
        for (int count = in.readInt(); count > 0; count--) {
            SavedFloats.read(in, input, input.length);
            advance(input);
        }
    }

    private void passBlock(int index) {
        Block block = network.blocks().get(index);
        float[][] past = widePasts[index];
        float[] newest = past[past.length - 1];
        System.arraycopy(past, 0, past, 1, past.length - 1);
        past[0] = newest;
        Arrays.fill(newest, 0);
        scaleTrunk();
        addProduct(scaled, block.widening(), newest);
        filter(block, past, filtered[index]);
        if (block.waits()) {
            float[] earlier = waiting[index];
            waiting[index] = trunk;
            trunk = earlier;
        }
        addProduct(filtered[index], block.narrowing(), trunk);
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

    private void scaleTrunk() {
        float power = 0;
        for (float value : trunk) {
            power += value * value;
        }
        float scale = (float) (1 / Math.sqrt(power / trunk.length + Network.LEAST_POWER));
        for (int i = 0; i < trunk.length; i++) {
            scaled[i] = trunk[i] * scale;
        }
    }

    /** Most wide values are zero, and their rows need not be read. */
    private void addProduct(float[] vector, float[][] matrix, float[] sums) {
        int count = 0;
        for (int i = 0; i < vector.length; i++) {
            nonZero[count] = i;
            count += vector[i] == 0 ? 0 : 1;
        }
        int done = 0;
        for (; done + ROWS_AT_ONCE <= count; done += ROWS_AT_ONCE) {
            addFourRows(vector, matrix, done, sums);
        }
        for (; done < count; done++) {
            float value = vector[nonZero[done]];
            float[] row = matrix[nonZero[done]];
            for (int i = 0; i < sums.length; i++) {
                sums[i] += value * row[i];
            }
        }
    }

    private void addFourRows(float[] vector, float[][] matrix, int from, float[] sums) {
        float a = vector[nonZero[from]];
        float b = vector[nonZero[from + 1]];
        float c = vector[nonZero[from + 2]];
        float d = vector[nonZero[from + 3]];
        float[] first = matrix[nonZero[from]];
        float[] second = matrix[nonZero[from + 1]];
        float[] third = matrix[nonZero[from + 2]];
        float[] fourth = matrix[nonZero[from + 3]];
        for (int i = 0; i < sums.length; i++) {
            sums[i] += (a * first[i] + b * second[i]) + (c * third[i] + d * fourth[i]);
        }
    }
}
