package org.sonorant.internal.training.recipe;

import java.util.Optional;
import org.sonorant.internal.training.family.Extension;

/**
 * What to train.
 *
 * @param extension what turns the HMM or the FAHMM into a model of another family
 */
public record Plan(ModelShape shape, Optional<? extends Extension> extension) {
    boolean keepsDifferences() {
        return extension.filter(Extension::needsDifferences).isPresent();
    }
}
