package org.sonorant.internal.benchmark.families;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.benchmark.Markdown;
import org.sonorant.internal.benchmark.SpeechSet;
import org.sonorant.internal.rig.Scratch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Trains every family and prints the comparison as Markdown. */
@Command(
        name = "tests/benchmark --families",
        mixinStandardHelpOptions = true,
        description = "Train every family on AN4, compare them, and try their papers' claims.")
public final class FamilyComparison implements Callable<Integer> {
    private static final List<String> MODELS = List.of(
            "hmm",
            "fahmm",
            "fahmm --form ifa",
            "fahmm --form stc",
            "gfa-hmm",
            "slds",
            "slds --precision partial",
            "slds --precision tied",
            "slds --precision full",
            "ssm",
            "vtr",
            "vtr --map rbf",
            "mldm",
            "mldm-sm",
            "coupled");

    private static final int LITTLE_DATA_STEP = 6;
    private static final String FEW_STATES = " --states 105";
    private static final List<String> SMALL_MODELS = List.of(
            "hmm --gaussians 105",
            "hmm --gaussians 250",
            "hmm --gaussians 500",
            "fahmm --gaussians 105 --factors 2 --factor-components 4 --loadings phone",
            "gfa-hmm --gaussians 105 --factors 2 --factor-components 4 --loadings phone");

    enum Part {
        TABLE,
        SMALL,
        PRECISION,
        DYNAMICS,
        NOISE
    }

    @Parameters(paramLabel = "FOLDER", description = "It holds an4 and noise.")
    Path speech = Path.of("");

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "PART",
            description = "Some of table, small, precision, dynamics and noise.")
    List<Part> parts = new ArrayList<>();

    @Option(
            names = "--work",
            paramLabel = "FOLDER",
            description = "Keep the models here, and use those that are there.")
    @Nullable
    Path work;

    public static void main(String[] args) {
        System.exit(new CommandLine(new FamilyComparison())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws InterruptedException {
        try (Scratch scratch = new Scratch()) {
            Workshop workshop = new Workshop(speech.resolve("an4"), work == null ? scratch.path() : work, 1);
            for (Part part : parts.isEmpty() ? List.of(Part.values()) : parts) {
                switch (part) {
                    case TABLE -> compare(workshop, MODELS, "");
                    case SMALL -> compare(workshop.onEvery(LITTLE_DATA_STEP), SMALL_MODELS, FEW_STATES);
                    case PRECISION -> SyntheticPrecisions.print();
                    case DYNAMICS -> DynamicsTrials.print(workshop);
                    case NOISE -> new NoiseTrials(workshop, speech.resolve("noise"), scratch.path()).print();
                }
                System.out.println();
            }
            return ExitCode.OK;
        } catch (IOException | UncheckedIOException e) {
            System.err.println("benchmark: " + e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    private static void compare(Workshop workshop, List<String> models, String options)
            throws IOException, InterruptedException {
        SpeechSet test = workshop.testSet();
        Markdown.header("`--family`", "WER (95%)", "free parameters", "held-out nats a frame", "CPU s a second");
        for (String name : models) {
            Contestant model = workshop.train(name + options);
            Markdown.row(
                    "`%s` | %s | %,d | %.2f | %.4f",
                    name,
                    model.errors(test),
                    model.model().acoustic().freeParameters(),
                    model.natsAFrame(test),
                    model.realTimeFactor(test));
        }
    }
}
