package org.sonorant.internal.frontend;

import java.io.IOException;
import org.sonorant.internal.neural.QuantisedMatrix;

/**
 * The published checkpoint that an adapter was trained on. A model names it, and does not hold it.
 *
 * @param name on the Hugging Face hub, or a folder
 * @param sha256 of its {@code model.safetensors}
 */
public record Pretrained(String name, String commit, String sha256) {
    /** Gives the matrices of one checkpoint, to any thread. */
    public interface Matrices {
        QuantisedMatrix get(String name) throws IOException;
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
}
