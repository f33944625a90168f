package org.sonorant.internal.frontend;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.sonorant.internal.neural.FastConformer;
import org.sonorant.internal.neural.NamedTensors;
import org.sonorant.internal.neural.QuantisedMatrix;

/**
 * The published checkpoint that an adapter was trained on. A model names it, and does not hold it.
 *
 * @param name on the Hugging Face hub, or a folder
 * @param sha256 of its {@code model.safetensors}
 */
public record Pretrained(String name, String commit, String sha256) {
    private static final int MEGABYTE = 1 << 20;

    /** Gives the matrices of one checkpoint, to any thread. */
    public interface Matrices {
        QuantisedMatrix get(String name) throws IOException;

        /** Joins them to the small tensors. Ones that don't fit are an IllegalArgumentException. */
        default FastConformer conformer(NamedTensors small, FastConformer.Shape shape) throws IOException {
            try {
                return new FastConformer(small, this::unchecked, shape);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        }

        private QuantisedMatrix unchecked(String name) {
            try {
                return get(name);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Knows where checkpoints are kept. */
    public interface Store {
        /** Does no work before a matrix is asked for. */
        Matrices open(Pretrained checkpoint);
    }

    public Pretrained {
        // Both become names of files.
        if (!commit.matches("[0-9a-f]{40}") || !sha256.matches("[0-9a-f]{64}")) {
            throw new IllegalArgumentException("the pretrained checkpoint has no commit or no checksum");
        }
    }

    /** Throws unless this JVM's heap is so large. Nobody should wait for a download only to learn that. */
    public static void requireHeap(String name, long bytes, String smallerModel) throws IOException {
        long heap = Runtime.getRuntime().maxMemory();
        if (heap < bytes) {
            String option = "-Xmx" + (bytes / (1024 * MEGABYTE) + 1) + "g";
            throw new IOException(name + ": it needs a heap of " + bytes / MEGABYTE + " MB, and Java has "
                    + heap / MEGABYTE + "; give Java " + option + ", as in SONORANT_JAVA_OPTS=" + option
                    + ", or take the model " + smallerModel);
        }
    }
}
