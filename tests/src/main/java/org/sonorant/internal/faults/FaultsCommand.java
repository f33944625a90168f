package org.sonorant.internal.faults;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonorant.internal.rig.Scratch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The long run of faults. */
@Command(
        name = "tests/kafka-faults",
        mixinStandardHelpOptions = true,
        description = "Inject faults into the Kafka service, and compare its finals with those of transcribe.")
public final class FaultsCommand implements Callable<Integer> {
    @Option(names = "--faults", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    int count = 50;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the audio and the faults' order. Default: 1.")
    long seed = 1;

    private int struck;

    public static void main(String[] args) {
        System.exit(new CommandLine(new FaultsCommand()).execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Fault[] kinds = Fault.values();
        List<Fault> faults = new ArrayList<>(IntStream.range(0, count)
                .mapToObj(number -> kinds[number % kinds.length])
                .toList());
        Collections.shuffle(faults, new Random(seed));
        try (Scratch scratch = new Scratch();
                FaultRun run = new FaultRun(scratch.path(), seed)) {
            FaultRun.Outcome outcome =
                    run.run(faults, fault -> System.err.println("fault " + ++struck + " of " + count + ": " + fault));
            System.out.println("faults        "
                    + faults.stream()
                            .collect(Collectors.groupingBy(fault -> fault, TreeMap::new, Collectors.counting())));
            return report(outcome) ? 0 : 1;
        }
    }

    private static boolean report(FaultRun.Outcome outcome) {
        List<String> missing = without(outcome.expectedFinals(), outcome.finals());
        List<String> extra = without(outcome.finals(), outcome.expectedFinals());
        int distinctLetters = Set.copyOf(outcome.deadLetters()).size();
        System.out.println("finals        " + all(outcome.expectedFinals()).size() + " expected, " + missing.size()
                + " missing, " + extra.size() + " doubled or different");
        System.out.println("dead letters  " + outcome.badRecords() + " expected, " + distinctLetters + " found, "
                + (outcome.deadLetters().size() - distinctLetters) + " doubled");
        System.out.println("states left   " + outcome.statesLeft().size());
        missing.forEach(line -> System.out.println("missing       " + line));
        extra.forEach(line -> System.out.println("unexpected    " + line));
        boolean passed = outcome.finals().equals(outcome.expectedFinals())
                && outcome.deadLetters().size() == outcome.badRecords()
                && distinctLetters == outcome.badRecords()
                && outcome.statesLeft().isEmpty();
        System.out.println(passed ? "passed" : "FAILED");
        return passed;
    }

    private static List<String> without(Map<String, List<String>> these, Map<String, List<String>> those) {
        List<String> rest = new ArrayList<>(all(these));
        all(those).forEach(rest::remove);
        return rest;
    }

    private static List<String> all(Map<String, List<String>> finals) {
        return finals.values().stream().flatMap(List::stream).toList();
    }
}
