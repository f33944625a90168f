package org.sonorant.internal.cli.family;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sonorant.internal.training.family.Extension;
import org.sonorant.internal.training.recipe.ModelShape;

/**
 * A kind of acoustic model that {@code train} makes. Its suppliers read the parsed options, and refuse wrong ones.
 *
 * @param options those that it takes, among the ones that are not for every family
 * @param shape gives the HMM or the FAHMM that is trained first
 * @param lastStep gives what is then made of that
 */
public record Family(String label, List<String> options, Supplier<ModelShape> shape, LastStep lastStep) {
    /** Gives the extension of a family, if it has one. */
    public interface LastStep {
        Optional<Extension> get() throws IOException;
    }

    /** Returns its options and some more. */
    public List<String> optionsAnd(String... more) {
        return Stream.concat(options.stream(), Stream.of(more)).toList();
    }
}
