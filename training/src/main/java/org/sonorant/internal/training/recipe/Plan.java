package org.sonorant.internal.training.recipe;

import java.util.Optional;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.training.family.Extension;

/**
 * What to train.
 *
 * @param start a finished model that takes the place of the early steps
 * @param extension what turns the HMM or the FAHMM into a model of another family
 */
public record Plan(ModelShape shape, Optional<Model> start, Optional<? extends Extension> extension) {
    /** Tells whether the starting model's own Gaussians are what is extended. */
    public boolean onlyExtends() {
        return start.isPresent() && extension.isPresent();
    }

    boolean keepsDifferences() {
        return extension.filter(Extension::needsDifferences).isPresent();
    }
}
