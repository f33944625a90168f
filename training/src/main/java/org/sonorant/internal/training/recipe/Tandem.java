package org.sonorant.internal.training.recipe;

import java.nio.file.Path;
import java.util.List;
import org.sonorant.internal.training.network.TdnnShape;

/**
 * How the front end's network is trained.
 *
 * @param augments whether the clips are varied, or heard as they are in each epoch
 * @param noises audio files without speech, to mix in beside hiss and babble
 */
public record Tandem(TdnnShape shape, int epochs, boolean augments, List<Path> noises) {
    public static final Tandem USUAL = new Tandem(TdnnShape.USUAL, 12, true, List.of());

    public Tandem {
        if (epochs < 1) {
            throw new IllegalArgumentException("a network needs at least one epoch");
        }
        noises = List.copyOf(noises);
    }
}
