package org.sonorant.internal.cli.latency;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.options.ModelOptions;
import picocli.CommandLine;

/**
 * Expands {@code latency --mode fast,balanced} into a command line for each value, so that each is parsed and checked as
 * if it stood alone. Several lists give every combination.
 */
public final class Sweep {
    private static final List<String> OPTIONS = List.of("--model", "--mode", "--ending-pause", "--max-lag", "--beam");

    private final List<String> swept = new ArrayList<>();
    // By the values that were chosen.
    private Map<String, String[]> commandLines;

    /** Takes the arguments of any command. */
    public Sweep(String[] args) {
        commandLines = Map.of("", args);
        if (args.length > 0 && args[0].equals("latency")) {
            OPTIONS.forEach(option -> expand(option, args));
        }
    }

    public boolean varies() {
        return !swept.isEmpty();
    }

    public String[] first() {
        return commandLines.values().iterator().next();
    }

    /** Takes a source of fresh parsers for the whole command. */
    public int run(Console console, Function<String[], CommandLine> parsers) throws IOException, InterruptedException {
        Function<String[], LatencyCommand> parse = args -> parsers.apply(args)
                .parseArgs(args)
                .subcommand()
                .commandSpec()
                .commandLine()
                .getCommand();
        Map<String, ModelOptions> models = new LinkedHashMap<>();
        commandLines.forEach((label, args) -> models.put(label, parse.apply(args).model));
        return parse.apply(first()).runEach(console, String.join(" ", swept), models);
    }

    private void expand(String option, String[] args) {
        // The parser obeys the last of a repeated option.
        int place = -1;
        String prefix = "";
        for (int index = 1; index < args.length && !args[index].equals("--"); index++) {
            if (args[index - 1].equals(option) || args[index].startsWith(option + "=")) {
                place = index;
                prefix = args[index - 1].equals(option) ? "" : option + "=";
            }
        }
        String list = place < 0 ? "" : args[place].substring(prefix.length());
        // A model's path may have a comma of its own.
        if (!list.contains(",") || (option.equals("--model") && new File(list).exists())) {
            return;
        }
        Map<String, String[]> expanded = new LinkedHashMap<>();
        for (Map.Entry<String, String[]> line : commandLines.entrySet()) {
            for (String value : list.split(",", -1)) {
                String[] chosen = line.getValue().clone();
                chosen[place] = prefix + value;
                expanded.put((line.getKey() + " " + value).strip(), chosen);
            }
        }
        commandLines = expanded;
        swept.add(option);
    }
}
