package org.sonorant.internal.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonorant.internal.neural.QuantisedMatrix;

/** The matrices of a Parakeet in the format of the transformers library, under the names that an adapter knows them by. */
public final class ParakeetCheckpoint {
    public static final String FILE = "model.safetensors";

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

    /** Reads a matrix, and rounds it to 8 bits. Any thread may call this. */
    public QuantisedMatrix matrix(String name) throws IOException {
        try {
            return TorchLayers.linear(tensors, publishedNames(name)).weights();
        } catch (IllegalArgumentException e) {
            throw new IOException(file + ": not a Parakeet that the model fits, as " + e.getMessage(), e);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static String[] publishedNames(String name) {
        if (name.equals("conformer.embed")) {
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
