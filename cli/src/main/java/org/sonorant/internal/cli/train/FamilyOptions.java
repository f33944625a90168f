package org.sonorant.internal.cli.train;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.family.DynamicsOptions;
import org.sonorant.internal.cli.family.Family;
import org.sonorant.internal.cli.family.ShapeOptions;
import org.sonorant.internal.cli.research.ResearchFamilies;
import org.sonorant.internal.training.recipe.ModelShape;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code train} that choose the kind and the size of the acoustic model. */
final class FamilyOptions {
    @Option(
            names = "--family",
            paramLabel = "NAME",
            description =
                    "The acoustic model: fahmm (the default), hmm or slds. For research also gfa-hmm, ssm, vtr, mldm, mldm-sm and coupled.")
    String name = "fahmm";

    @Mixin
    ShapeOptions size = new ShapeOptions();

    @Mixin
    DynamicsOptions dynamics = new DynamicsOptions();

    @Mixin
    ResearchFamilies research = new ResearchFamilies(size, dynamics);

    /** Returns the family that was named, and refuses the given options that only other families take. */
    Family family(List<String> givenOptions) {
        List<Family> all = research.around(hmm(), fahmm(), slds());
        Family chosen = all.stream()
                .filter(family -> family.label().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                        () -> new UsageException("there is no family '" + name + "', only " + labels(all.stream())));
        for (String option : givenOptions) {
            String takers =
                    labels(all.stream().filter(family -> family.options().contains(option)));
            if (!takers.isEmpty() && !chosen.options().contains(option)) {
                throw new UsageException(option + " is not for --family " + chosen.label() + ", only for " + takers);
            }
        }
        return chosen;
    }

    private Family hmm() {
        return new Family("hmm", List.of(), size::diagonal, Optional::empty);
    }

    private Family fahmm() {
        return new Family(
                "fahmm",
                List.of("--factors", "--factor-components", "--loadings"),
                () -> size.withFactors(ModelShape.FAHMM),
                Optional::empty);
    }

    private Family slds() {
        return new Family(
                "slds",
                List.of("--factors", "--loadings", "--order", "--memory", "--refit", "--realign", "--iterations"),
                () -> size.withFactors(ModelShape.FAHMM),
                () -> Optional.of(dynamics.dynamics(false)));
    }

    private static String labels(Stream<Family> families) {
        return families.map(Family::label).collect(Collectors.joining(", "));
    }
}
