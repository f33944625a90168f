package org.sonorant.internal.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.batch.Tasks;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.rig.Scratch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints Markdown tables of Sonorant beside Whisper and Sphinx4. */
@Command(
        name = "tests/benchmark --peers",
        mixinStandardHelpOptions = true,
        description = "Weigh errors against CPU time and delay beside Whisper, and against CPU time beside Sphinx4.")
public final class PeerBenchmark implements Callable<Integer> {
    private static final int SPHINX4_CLIPS = 10;

    enum Part {
        WHISPER,
        SPHINX4
    }

    @Parameters(paramLabel = "MANIFEST", description = "The speech.")
    Path manifest = Path.of("");

    @Option(
            names = "--python",
            paramLabel = "PATH",
            description = "A Python with torch, transformers and faster-whisper. Default: Whisper is left out.")
    @Nullable
    String python;

    @Option(names = "--whisper", paramLabel = "MODEL", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    List<String> whispers = List.of("openai/whisper-tiny", "openai/whisper-base");

    @Option(names = "--only", paramLabel = "PART", split = ",", description = "whisper or sphinx4.")
    List<Part> parts = List.of(Part.values());

    @Option(names = "--every", paramLabel = "N", description = "Use only every Nth clip.")
    int every = 1;

    @Option(names = "--plots", paramLabel = "FOLDER", description = "Where to write the two plots.")
    @Nullable
    Path plots;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new PeerBenchmark())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws InterruptedException {
        if (every < 1) {
            System.err.println("benchmark: --every must be at least 1");
            return ExitCode.USAGE;
        }
        try (Scratch scratch = new Scratch()) {
            if (plots != null) {
                Writable.requireFolder(plots);
            }
            SpeechSet set = SpeechSet.read(manifest, every);
            for (Part part : parts) {
                switch (part) {
                    case WHISPER -> raceWhisper(set, scratch.path());
                    case SPHINX4 -> raceSphinx4(set, scratch.path());
                }
                System.out.println();
            }
            return ExitCode.OK;
        } catch (IOException e) {
            System.err.println("benchmark: " + e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    private void raceWhisper(SpeechSet set, Path scratch) throws IOException, InterruptedException {
        PeerRace race = new PeerRace(set, scratch);
        race.runPocketSphinx();
        race.runSonorant();
        if (python != null) {
            for (String whisper : whispers) {
                race.runWhisper(new WhisperPeers(python, whisper, scratch));
            }
        }
        if (plots != null) {
            Writable.write(
                    plots.resolve("peers-cpu.svg"),
                    race.errorsAgainstCpu().svg().getBytes(UTF_8));
            Writable.write(
                    plots.resolve("peers-delay.svg"),
                    race.errorsAgainstDelay().svg().getBytes(UTF_8));
        }
    }

    /** Sphinx4 is too slow for a whole set, so all three run on a few clips. */
    private static void raceSphinx4(SpeechSet set, Path scratch) throws IOException, InterruptedException {
        SpeechSet few = set.every((set.clips().size() + SPHINX4_CLIPS - 1) / SPHINX4_CLIPS);
        FutureTask<Score> sphinx4 = new FutureTask<>(() -> Sphinx4.measure(few, scratch));
        new Thread(sphinx4).start();
        Sonorant sonorant = Sonorant.of("Sonorant", Launcher.PLAIN, "");
        Race.Result others = new Race(List.of(PocketSphinx.DEBIAN), List.of(sonorant), scratch, System.err::println)
                .run(List.of(few))
                .get(0);
        List<Score> scores = List.of(others.sonorants().get(0), Tasks.resultOf(sphinx4));
        ResultTable.lines(List.of("Sonorant", "Sphinx4"), List.of(new Race.Result(few, others.peers(), scores)))
                .forEach(System.out::println);
    }
}
