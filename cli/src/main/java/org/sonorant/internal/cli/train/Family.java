package org.sonorant.internal.cli.train;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonorant.internal.cli.console.UsageException;

/** The kinds of model that {@code train} makes, each with the options that are not for all. */
enum Family {
    HMM(),
    FAHMM("--factors", "--factor-components", "--loadings", "--form"),
    GFA_HMM("--factors", "--factor-components", "--loadings", "--sources", "--iterations"),
    SLDS(Family.DYNAMICS.split(" ")),
    SSM(Family.DYNAMICS.split(" ")),
    VTR("--map", "--memory", "--iterations"),
    MLDM("--components", "--memory", "--iterations"),
    MLDM_SM("--components", "--maps", "--memory", "--iterations"),
    COUPLED("--environments");

    private static final String DYNAMICS =
            "--factors --loadings --order --memory --refit --realign --iterations --precision --dependencies";

    private final String options;

    Family(String... options) {
        this.options = " " + String.join(" ", options) + " ";
    }

    static Family named(String name) {
        return Stream.of(values())
                .filter(family -> family.label().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        new UsageException("there is no family '" + name + "', only " + labels(Stream.of(values()))));
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Refuses an option that only other families take. */
    void requireUseFor(String option) {
        String takers = labels(Stream.of(values()).filter(family -> family.takes(option)));
        if (!takers.isEmpty() && !takes(option)) {
            throw new UsageException(option + " is not for --family " + label() + ", only for " + takers);
        }
    }

    private boolean takes(String option) {
        return options.contains(" " + option + " ");
    }

    private static String labels(Stream<Family> families) {
        return families.map(Family::label).collect(Collectors.joining(", "));
    }
}
