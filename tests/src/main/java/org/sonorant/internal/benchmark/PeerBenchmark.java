package org.sonorant.internal.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.rig.Scratch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints Markdown tables of Sonorant beside the other ways to run a Whisper model. */
@Command(
        name = "tests/benchmark --peers",
        mixinStandardHelpOptions = true,
        description =
                "Weigh errors against CPU time and delay beside Whisper, and time the encoder beside ONNX Runtime.")
public final class PeerBenchmark implements Callable<Integer> {
    enum Part {
        RACE,
        ENCODER
    }

    @Parameters(paramLabel = "MANIFEST", description = "The speech.")
    Path manifest = Path.of("");

    @Option(
            names = "--python",
            paramLabel = "PATH",
            description = "A Python with torch, transformers, faster-whisper and onnx. Default: those are left out.")
    @Nullable
    String python;

    @Option(names = "--whisper", paramLabel = "MODEL", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    List<String> whispers = List.of("openai/whisper-tiny", "openai/whisper-base");

    @Option(names = "--only", paramLabel = "PART", split = ",", description = "race or encoder.")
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
                    case RACE -> race(set, scratch.path());
                    case ENCODER -> new EncoderSpeed(Optional.ofNullable(python), scratch.path()).table(set);
                }
                System.out.println();
            }
            return ExitCode.OK;
        } catch (IOException e) {
            System.err.println("benchmark: " + e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    private void race(SpeechSet set, Path scratch) throws IOException, InterruptedException {
        PeerRace race = new PeerRace(set, scratch);
        race.runPocketSphinx();
        race.runSonorant();
        for (String whisper : python == null ? List.<String>of() : whispers) {
            race.runWhisper(new WhisperPeers(Optional.ofNullable(python), whisper, scratch));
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
}
