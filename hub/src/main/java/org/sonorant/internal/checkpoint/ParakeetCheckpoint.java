package org.sonorant.internal.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.NamedTensors;
import org.sonorant.internal.neural.QuantisedMatrix;

/** The tensors of a Parakeet in the format of the transformers library, under the names that a FastConformer knows. */
public final class ParakeetCheckpoint {
    public static final String FILE = "model.safetensors";

    private static final String EMBEDDING = "conformer.embed";
    private static final double BATCH_NORM_EPSILON = 1e-5;
    // The numbers between are activations.
    private static final int[] SUBSAMPLING = {0, 2, 3, 5, 6};
    private static final Map<String, String> NORMS = Map.of(
            "ff1", "feed_forward1", "attention", "self_att", "conv", "conv", "ff2", "feed_forward2", "out", "out");
    private static final Pattern IN_LAYER = Pattern.compile("conformer\\.(layers\\.\\d+\\.)(\\w+)");
    // Several stand side by side.
    private static final Map<String, List<String>> PUBLISHED_NAMES = Map.of(
            "ff1_in", List.of("feed_forward1.linear1"),
            "ff1_out", List.of("feed_forward1.linear2"),
            "query_key_value", List.of("self_attn.q_proj", "self_attn.k_proj", "self_attn.v_proj"),
            "position_key", List.of("self_attn.relative_k_proj"),
            "attention_out", List.of("self_attn.o_proj"),
            "conv_in", List.of("conv.pointwise_conv1"),
            "conv_out", List.of("conv.pointwise_conv2"),
            "ff2_in", List.of("feed_forward2.linear1"),
            "ff2_out", List.of("feed_forward2.linear2"));

    private final Path file;
    private final Safetensors tensors;

    public ParakeetCheckpoint(Path file) throws IOException {
        this.file = file;
        tensors = new Safetensors(file);
    }

    /** Returns the names of the large matrices of so many layers. */
    private static List<String> matrixNames(int layers) {
        Stream<String> inLayers = IntStream.range(0, layers).boxed().flatMap(layer -> PUBLISHED_NAMES.keySet().stream()
                .map(name -> "conformer.layers." + layer + "." + name));
        return Stream.concat(Stream.of(EMBEDDING), inLayers).toList();
    }

    /** Reads a large matrix, and rounds it to 8 bits. Any thread may call this. */
    public QuantisedMatrix matrix(String name) throws IOException {
        return checked(() -> TorchLayers.linear(tensors, publishedNames(name)).weights());
    }

    /** Reads all but the large matrices, with the CTC head as {@code ctc}. */
    public NamedTensors smallTensors() throws IOException {
        return checked(() -> {
            NamedTensors small = new NamedTensors(new TreeMap<>(), new TreeMap<>());
            addLinear("ctc_head", "ctc", small);
            for (int step = 0; step < SUBSAMPLING.length; step++) {
                String source = "encoder.subsampling.layers." + SUBSAMPLING[step];
                if (tensors.shape(source + ".weight")[1] > 1) {
                    addLinear(source, "conformer.subsampling." + step, small);
                } else {
                    addAffine(source, "conformer.subsampling." + step, small);
                }
            }
            int layers = 0;
            for (; tensors.has("encoder.layers." + layers + ".norm_out.weight"); layers++) {
                addLayer("encoder.layers." + layers + ".", "conformer.layers." + layers + ".", small);
            }
            matrixNames(layers).stream()
                    .filter(name -> !name.endsWith("position_key"))
                    .forEach(name ->
                            small.floats().put(name + ".bias", TorchLayers.bias(tensors, publishedNames(name))));
            return small;
        });
    }

    /** The BatchNorm is folded into the depthwise convolution, whose taps become rows. */
    private void addLayer(String source, String name, NamedTensors small) {
        NORMS.forEach((ours, theirs) -> addAffine(source + "norm_" + theirs, name + ours + "_norm", small));
        small.floats().put(name + "content_bias", tensors.values(source + "self_attn.bias_u"));
        small.floats().put(name + "position_bias", tensors.values(source + "self_attn.bias_v"));
        float[][] byChannel = tensors.rows(source + "conv.depthwise_conv.weight");
        float[] bias = TorchLayers.bias(tensors, source + "conv.depthwise_conv");
        float[] gain = tensors.values(source + "conv.norm.weight");
        float[] shift = tensors.values(source + "conv.norm.bias");
        float[] mean = tensors.values(source + "conv.norm.running_mean");
        float[] variance = tensors.values(source + "conv.norm.running_var");
        float[] taps = new float[byChannel[0].length * bias.length];
        for (int channel = 0; channel < bias.length; channel++) {
            float scale = (float) (gain[channel] / Math.sqrt(variance[channel] + BATCH_NORM_EPSILON));
            bias[channel] = (bias[channel] - mean[channel]) * scale + shift[channel];
            for (int tap = 0; tap < byChannel[channel].length; tap++) {
                taps[tap * bias.length + channel] = byChannel[channel][tap] * scale;
            }
        }
        small.floats().put(name + "depthwise", taps);
        small.floats().put(name + "depthwise_bias", bias);
    }

    private void addAffine(String source, String name, NamedTensors small) {
        small.floats().put(name + ".weight", tensors.values(source + ".weight"));
        small.floats().put(name + ".bias", tensors.values(source + ".bias"));
    }

    private void addLinear(String source, String name, NamedTensors small) {
        Linear layer = TorchLayers.linear(tensors, source);
        small.matrices().put(name + ".weight", layer.weights());
        small.floats().put(name + ".bias", layer.bias());
    }

    private <T> T checked(Supplier<T> reading) throws IOException {
        try {
            return reading.get();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IOException(file + ": not a Parakeet that the model fits, as " + e.getMessage(), e);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static String[] publishedNames(String name) {
        if (name.equals(EMBEDDING)) {
            return new String[] {"encoder.subsampling.linear"};
        }
        Matcher parts = IN_LAYER.matcher(name);
        List<String> sources = parts.matches() ? PUBLISHED_NAMES.get(parts.group(2)) : null;
        if (sources == null) {
            throw new IllegalArgumentException("it has no matrix " + name);
        }
        return sources.stream()
                .map(source -> "encoder." + parts.group(1) + source)
                .toArray(String[]::new);
    }
}
