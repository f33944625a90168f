package org.sonorant.internal.cli.latency;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.latency.report.Setup;
import org.sonorant.internal.stream.Engine;

/** Gathers what a report records of its run. Defaults are written out, since another release may have others. */
final class RunSetup {
    private RunSetup() {}

    /** Takes the settings of the replay, and adds those of decoding. */
    static Setup of(ModelOptions model, Map<String, String> replay, List<String> limits) throws IOException {
        RecognizerOptions options = model.recognizerOptions();
        ModelFiles files = model.choice.files();
        String acoustic = model.choice.acousticName(files);
        SearchTuning tuning = Engine.tuning(files.acoustics(acoustic).tuning(), options);
        Map<String, String> settings = new LinkedHashMap<>(replay);
        settings.put("mode", options.mode().name().toLowerCase(Locale.ROOT));
        settings.put("search", tuning.rules().method().label());
        settings.put("beam", Float.toString(tuning.beam()));
        settings.put("max_paths", Integer.toString(tuning.maxPaths()));
        settings.put("max_lag", options.maxLag().toMillis() + " ms");
        settings.put("ending_pause", options.endingPause().toMillis() + " ms");
        settings.put("fixed_ending_pause", options.hasFixedEndingPause() ? "on" : "");
        options.stackSize().ifPresent(size -> settings.put("stack_size", Integer.toString(size)));
        options.stackDistance().ifPresent(distance -> settings.put("stack_distance", Double.toString(distance)));
        settings.put("exact_filter", options.exactFilter() ? "on" : "");
        settings.put("alternatives", options.alternatives() > 0 ? Integer.toString(options.alternatives()) : "");
        settings.put("words_and_grammar", names(model.inputs()));
        settings.put("spots", String.join("; ", model.spots));
        settings.put("refine", model.refiner().orElse(""));
        settings.values().removeIf(String::isEmpty);
        return new Setup(
                Objects.requireNonNullElse(RunSetup.class.getPackage().getImplementationVersion(), "(unpackaged)"),
                Instant.now().truncatedTo(ChronoUnit.SECONDS),
                machine(),
                model.choice.name() + ", " + acoustic + ", checksum " + files.checksum(acoustic),
                settings,
                limits);
    }

    static String names(List<Path> files) {
        return String.join(", ", files.stream().map(Path::toString).toList());
    }

    private static String machine() {
        return processor() + ", " + Runtime.getRuntime().availableProcessors() + " cores, "
                + System.getProperty("os.name") + ", Java " + Runtime.version();
    }

    private static String processor() {
        String architecture = System.getProperty("os.arch");
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(architecture);
        } catch (IOException notLinux) {
            return architecture;
        }
    }
}
