package org.sonorant.internal.cli.model;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.sonorant.internal.bundle.SettlingTuning;
import picocli.CommandLine.Option;

/** The options that say how soon a model's words become stable. */
final class SettlingOptions {
    @Option(
            names = "--settling-age",
            paramLabel = "MS",
            description = "How long ago a word must have ended to become stable.")
    @Nullable
    Integer age;

    @Option(
            names = "--settling-doubt",
            paramLabel = "X",
            description =
                    "The share of the probability that may disagree with it then. More makes words stable sooner.")
    @Nullable
    Float firstDoubt;

    @Option(names = "--settling-last-doubt", paramLabel = "X", description = "What that grows to while the word waits.")
    @Nullable
    Float lastDoubt;

    @Option(
            names = "--settling-from",
            paramLabel = "X",
            description = "The share of the longest lag at which it starts to grow.")
    @Nullable
    Float growsFrom;

    @Option(names = "--settling-until", paramLabel = "X", description = "The share at which it has grown.")
    @Nullable
    Float growsUntil;

    /** Returns settings as the options that would set them. */
    static String describe(SettlingTuning settling) {
        return "--settling-age " + settling.leastAgeMillis() + " --settling-doubt " + settling.firstDoubt()
                + " --settling-last-doubt " + settling.lastDoubt() + " --settling-from " + settling.growsFrom()
                + " --settling-until " + settling.growsUntil();
    }

    SettlingTuning applyTo(SettlingTuning old) {
        return new SettlingTuning(
                requireNonNullElse(age, old.leastAgeMillis()),
                requireNonNullElse(firstDoubt, old.firstDoubt()),
                requireNonNullElse(lastDoubt, old.lastDoubt()),
                requireNonNullElse(growsFrom, old.growsFrom()),
                requireNonNullElse(growsUntil, old.growsUntil()));
    }
}
