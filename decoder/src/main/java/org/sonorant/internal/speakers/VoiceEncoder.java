package org.sonorant.internal.speakers;

import static org.sonorant.internal.speakers.VoiceSpectra.BANDS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.neural.ByteRows;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.Workspace;

/** Turns the spectra of words into speaker embeddings, as {@code network.py} in {@code english-model/voices} does. */
final class VoiceEncoder {
    private static final FileFormat FORMAT = new FileFormat("VOIC", 1);
    private static final String FILE = "voices.bin";
    private static final float FLOOR_NATS = 16;
    private static final int LEVEL_REACH = 15;
    // The bands below hold hum and rumble.
    private static final int FIRST_LEVEL_BAND = 2;
    private static final int BATCH = 16;

    private static @Nullable VoiceEncoder shared;

    /** A convolution over time, which repeats the frames at the edges, and a ReLU. */
    private static final class Layer {
        private final int stride;
        private final int[] offsets;
        private final Linear linear;

        Layer(BinaryReader in) {
            stride = in.readInt();
            offsets = in.readInts();
            linear = readLinear(in);
        }

        float[][] apply(float[][] frames) {
            float[][] outputs = new float[(frames.length + stride - 1) / stride][];
            int width = linear.inputs() / offsets.length;
            float[][] stacked = new float[BATCH][linear.inputs()];
            Workspace room = new Workspace(BATCH, Math.max(linear.inputs(), linear.outputs()));
            for (int first = 0; first < outputs.length; first += BATCH) {
                float[][] batch = new float[Math.min(BATCH, outputs.length - first)][linear.outputs()];
                for (int row = 0; row < batch.length; row++) {
                    for (int tap = 0; tap < offsets.length; tap++) {
                        int frame = Math.max(0, Math.min(frames.length - 1, (first + row) * stride + offsets[tap]));
                        System.arraycopy(frames[frame], 0, stacked[row], tap * width, width);
                    }
                }
                linear.apply(stacked, batch.length, batch, room);
                for (int row = 0; row < batch.length; row++) {
                    outputs[first + row] = rectified(batch[row]);
                }
            }
            return outputs;
        }

        private static float[] rectified(float[] values) {
            for (int i = 0; i < values.length; i++) {
                values[i] = Math.max(0, values[i]);
            }
            return values;
        }
    }

    private final List<Layer> layers;
    private final Linear output;

    private VoiceEncoder(BinaryReader in) {
        layers = in.readList(() -> new Layer(in));
        output = readLinear(in);
    }

    static synchronized VoiceEncoder shared() throws IOException {
        if (shared == null) {
            shared = FORMAT.read(
                    FILE,
                    () -> Objects.requireNonNull(VoiceEncoder.class.getResourceAsStream(FILE), FILE),
                    VoiceEncoder::new);
        }
        return shared;
    }

    /** Encodes the words end to end, without the pauses between them, and pools the frames of each. */
    List<Voice> voices(List<List<byte[]>> words) {
        float[][] frames = normalised(words.stream().flatMap(List::stream).toList());
        int stride = 1;
        for (Layer layer : layers) {
            frames = layer.apply(frames);
            stride *= layer.stride;
        }
        float[][] means = new float[words.size()][output.inputs()];
        for (int word = 0, spectrum = 0; word < means.length; word++) {
            int count = words.get(word).size();
            for (int end = spectrum + count; spectrum < end; spectrum++) {
                addShare(frames[spectrum / stride], 1f / count, means[word]);
            }
        }
        float[][] embeddings = new float[means.length][Voice.DIMENSIONS];
        output.apply(means, means.length, embeddings, new Workspace(BATCH, output.inputs()));
        List<Voice> voices = new ArrayList<>();
        for (int word = 0; word < means.length; word++) {
            double seconds = (double) words.get(word).size() / VoiceSpectra.FRAMES_A_SECOND;
            voices.add(new Voice(embeddings[word], 1).times(seconds));
        }
        return voices;
    }

    /** Takes each frame relative to the highest band nearby, so that the gain does not matter. */
    private static float[][] normalised(List<byte[]> spectra) {
        int[] peaks = spectra.stream().mapToInt(VoiceEncoder::peak).toArray();
        float[][] frames = new float[peaks.length][BANDS];
        for (int frame = 0; frame < peaks.length; frame++) {
            int level = Byte.MIN_VALUE;
            int last = Math.min(peaks.length - 1, frame + LEVEL_REACH);
            for (int near = Math.max(0, frame - LEVEL_REACH); near <= last; near++) {
                level = Math.max(level, peaks[near]);
            }
            byte[] codes = spectra.get(frame);
            for (int band = 0; band < BANDS; band++) {
                frames[frame][band] = Math.max(-FLOOR_NATS, (codes[band] - level) * VoiceSpectra.NATS_A_CODE) / 4 + 2;
            }
        }
        return frames;
    }

    private static int peak(byte[] codes) {
        int peak = Byte.MIN_VALUE;
        for (int band = FIRST_LEVEL_BAND; band < BANDS; band++) {
            peak = Math.max(peak, codes[band]);
        }
        return peak;
    }

    private static void addShare(float[] values, float share, float[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += share * values[i];
        }
    }

    private static Linear readLinear(BinaryReader in) {
        return new ByteRows(in.readBytes(), in.readFloats()).toLinear(in.readFloats());
    }
}
