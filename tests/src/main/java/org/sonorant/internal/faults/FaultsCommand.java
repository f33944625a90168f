package org.sonorant.internal.faults;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.rig.Scratch;
import org.sonorant.internal.rig.SmallModel;
import org.sonorant.internal.rig.SonorantProcess;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The long run of faults. */
@Command(
        name = "tests/kafka-faults",
        mixinStandardHelpOptions = true,
        description = "Inject faults into the Kafka service, and compare its events with those of transcribe.")
public final class FaultsCommand implements Callable<Integer> {
    @Option(names = "--faults", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    int count = 60;

    @Option(names = "--minutes", paramLabel = "N", description = "Start no fault after this long. Default: no limit.")
    double minutes = Double.POSITIVE_INFINITY;

    @Option(names = "--brokers", paramLabel = "N", description = "1, or 3 or more. Default: ${DEFAULT-VALUE}.")
    int brokers = 3;

    @Option(
            names = "--small-model",
            description = "Decode with a model of seven words, which is far quicker than English.")
    boolean smallModel;

    @Option(names = "--refine", paramLabel = "MODEL", description = "Revise each final with this model.")
    @Nullable
    String refine;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the audio and the faults' order. Default: 1.")
    long seed = 1;

    public static void main(String[] args) {
        System.exit(new CommandLine(new FaultsCommand()).execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (brokers < 1 || brokers == 2) {
            System.err.println("--brokers must be 1, or 3 or more, since two have no majority once one is gone");
            return 2;
        }
        Scratch scratch = new Scratch();
        boolean passed = false;
        try (FaultRun run = new FaultRun(scratch.path(), setup())) {
            boolean recovered = strike(run);
            passed = report(run.finish()) && recovered;
        } finally {
            System.out.println(passed ? "passed" : "FAILED; the logs, calls and topics are in " + scratch.path());
        }
        if (passed) {
            scratch.close();
        }
        return passed ? 0 : 1;
    }

    /** Tells whether all came back after each fault. If not it stops, and the events so far can still be compared. */
    private boolean strike(FaultRun run) throws InterruptedException {
        long start = System.nanoTime();
        List<Fault> struck = new ArrayList<>();
        try {
            for (Fault fault : Fault.plan(count, new Random(seed))) {
                double seconds = (System.nanoTime() - start) / 1e9;
                if (seconds < 60 * minutes) {
                    struck.add(fault);
                    System.err.printf(
                            Locale.ROOT, "%5.0f s  fault %d of %d: %s%n", seconds, struck.size(), count, fault);
                    run.inject(fault);
                }
            }
            return true;
        } catch (IOException | RuntimeException e) {
            System.out.println("stuck         at fault " + struck.size() + ": " + e);
            return false;
        } finally {
            System.out.println("faults        " + struck.size() + " "
                    + struck.stream()
                            .collect(Collectors.groupingBy(fault -> fault, TreeMap::new, Collectors.counting())));
        }
    }

    private FaultRun.Setup setup() throws IOException, InterruptedException {
        List<String> options = new ArrayList<>();
        if (smallModel) {
            options.add("--model=" + SmallModel.folder());
        }
        if (refine != null) {
            options.add("--refine=" + refine);
        }
        return smallModel
                ? new FaultRun.Setup(brokers, SonorantProcess.FRUGAL, true, options, Duration.ofMillis(300), seed)
                : new FaultRun.Setup(brokers, SonorantProcess.FAST, true, options, Duration.ofMillis(1200), seed);
    }

    private static boolean report(FaultRun.Outcome outcome) {
        List<String> expected = all(outcome.expectedEvents());
        List<String> missing = without(expected, all(outcome.events()));
        List<String> extra = without(all(outcome.events()), expected);
        for (String type : List.of("final", "revision", "end")) {
            System.out.printf(
                    Locale.ROOT,
                    "%-14s%d expected, %d missing, %d doubled or different%n",
                    type + "s",
                    count(expected, type),
                    count(missing, type),
                    count(extra, type));
        }
        int distinctLetters = Set.copyOf(outcome.deadLetters()).size();
        System.out.println("dead letters  " + outcome.badRecords() + " expected, " + distinctLetters + " found, "
                + (outcome.deadLetters().size() - distinctLetters) + " doubled");
        System.out.println("states left   " + outcome.statesLeft().size());
        missing.forEach(line -> System.out.println("missing       " + line));
        extra.forEach(line -> System.out.println("unexpected    " + line));
        return count(expected, "final") > 0
                && outcome.events().equals(outcome.expectedEvents())
                && outcome.deadLetters().size() == outcome.badRecords()
                && distinctLetters == outcome.badRecords()
                && outcome.statesLeft().isEmpty();
    }

    private static long count(List<String> lines, String type) {
        return lines.stream().filter(line -> EventLines.isOfType(line, type)).count();
    }

    private static List<String> without(List<String> these, List<String> those) {
        List<String> rest = new ArrayList<>(these);
        those.forEach(rest::remove);
        return rest;
    }

    private static List<String> all(Map<String, List<String>> events) {
        return events.values().stream().flatMap(List::stream).toList();
    }
}
