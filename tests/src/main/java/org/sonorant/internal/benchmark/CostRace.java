package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonorant.internal.batch.Tasks;
import org.sonorant.internal.latency.report.LineChart;
import org.sonorant.internal.neural.VectorApi;

/** Sonorant at several beams, on several JDKs and with each width of vectors, beside PocketSphinx and Sphinx4. */
record CostRace(SpeechSet set, List<Path> jdks, Path scratch, Consumer<String> progress) {
    private static final int SPHINX4_CLIPS = 10;
    private static final String NO_LAG_LIMIT = " --max-lag 600000";

    /** A point of the curve of errors against cost. */
    private record Beam(String label, String arguments) {}

    private static final List<Beam> BEAMS = List.of(
            new Beam("11", "--beam 11 --max-paths 600"),
            new Beam("13", "--beam 13 --max-paths 1000"),
            new Beam("default", ""),
            new Beam("20, no lag limit", "--beam 20 --max-paths 10000" + NO_LAG_LIMIT));

    /** Prints a table, and returns the plot of errors against cost. */
    LineChart run(Consumer<String> out) throws IOException, InterruptedException {
        List<Sonorant> contestants = new ArrayList<>();
        BEAMS.forEach(beam -> contestants.add(Sonorant.of("beam " + beam.label(), Launcher.PLAIN, beam.arguments())));
        contestants.add(Sonorant.of("`slds` with `imm`", Launcher.PLAIN, "--acoustic slds --search imm"));
        for (Path jdk : jdks) {
            addWidths(jdk, contestants, out);
        }
        Race.Result result = new Race(List.of(PocketSphinx.DEBIAN), contestants, scratch, progress)
                .run(List.of(set))
                .get(0);
        ResultTable.lines(contestants.stream().map(Sonorant::name).toList(), List.of(result))
                .forEach(out);
        out.accept("");
        raceSphinx4(out);
        return plot(result);
    }

    private static void addWidths(Path jdk, List<Sonorant> contestants, Consumer<String> out) throws IOException {
        String name = "JDK " + release(jdk) + ", ";
        Map<String, String> flags = new LinkedHashMap<>();
        if (Files.readString(Path.of("/proc/cpuinfo")).contains("avx512f")) {
            flags.put("512-bit vectors", "-XX:UseAVX=3 -XX:MaxVectorSize=64");
        } else {
            out.accept(name + "512-bit vectors: this processor has none\n");
        }
        flags.put("256-bit vectors", "-XX:MaxVectorSize=32");
        flags.put("no Vector API", "-D" + VectorApi.SWITCH + "=off");
        flags.forEach((width, options) -> contestants.add(Sonorant.of(
                name + width, Launcher.PLAIN.behind("env", "JAVA_HOME=" + jdk, "SONORANT_JAVA_OPTS=" + options), "")));
    }

    private static String release(Path jdk) throws IOException {
        Matcher version = Pattern.compile("JAVA_VERSION=\"(\\d+)").matcher(Files.readString(jdk.resolve("release")));
        return version.find() ? version.group(1) : jdk.toString();
    }

    /** It is too slow for a whole set, so all three run again on a few clips. */
    private void raceSphinx4(Consumer<String> out) throws IOException, InterruptedException {
        SpeechSet few = set.every((set.clips().size() + SPHINX4_CLIPS - 1) / SPHINX4_CLIPS);
        FutureTask<Score> sphinx4 = new FutureTask<>(() -> Sphinx4.measure(few, scratch));
        new Thread(sphinx4).start();
        Sonorant sonorant = Sonorant.of("Sonorant", Launcher.PLAIN, "");
        Race.Result others = new Race(List.of(PocketSphinx.DEBIAN), List.of(sonorant), scratch, progress)
                .run(List.of(few))
                .get(0);
        List<Score> scores = List.of(others.sonorants().get(0), Tasks.resultOf(sphinx4));
        ResultTable.lines(List.of("Sonorant", "Sphinx4"), List.of(new Race.Result(few, others.peers(), scores)))
                .forEach(out);
    }

    private static LineChart plot(Race.Result result) {
        List<LineChart.Point> points = new ArrayList<>();
        for (int i = 0; i < BEAMS.size(); i++) {
            Score score = result.sonorants().get(i);
            double share = score.cpuSeconds() / result.baseline().cpuSeconds();
            points.add(new LineChart.Point(
                    share, 100 * score.errors().rate(), BEAMS.get(i).label()));
        }
        return LineChart.of(
                "Errors against cost",
                "CPU time, of PocketSphinx's",
                "WER (%)",
                List.of(new LineChart.Line("beam", points)));
    }
}
