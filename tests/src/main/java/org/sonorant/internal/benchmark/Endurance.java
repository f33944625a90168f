package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.sonorant.RecognitionListener;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.manifest.Clip;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs one stream for a long time at full speed, and prints what has become of its words, its times and its memory. */
@Command(
        name = "tests/benchmark --endurance",
        mixinStandardHelpOptions = true,
        description = "Measure an hour without speech, and a day with it.")
public final class Endurance implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "MANIFEST", description = "The clips that follow the noise.")
    Path manifest = Path.of("");

    @Parameters(index = "1", paramLabel = "NOISE", description = "A folder of noises.")
    Path noise = Path.of("");

    @Option(
            names = "--hours",
            paramLabel = "N",
            description = "The length of the long stream. Default: ${DEFAULT-VALUE}.")
    double hours = 24;

    @Option(names = "--model", paramLabel = "NAME", description = "Or a folder. Default: ${DEFAULT-VALUE}.")
    Path model = Path.of("english");

    public static void main(String[] args) {
        System.exit(new CommandLine(new Endurance()).execute(args));
    }

    @Override
    public Integer call() throws IOException {
        LongStreams streams = LongStreams.of(Recognizer.load(model, RecognizerOptions.defaults()));
        System.out.println("| measure | value |\n| --- | --- |");
        LongStreams.AfterNoise quiet = streams.afterNoise(noise, Duration.ofHours(1));
        System.out.println(ResultTable.measure(
                "words in an hour without speech", "%d %s", quiet.strays().size(), quiet.strays()));
        SpeechSet set = SpeechSet.read(manifest, 1);
        byte[] fresh =
                streams.recognizer().newStream("", new RecognitionListener() {}).save();
        System.out.println(ResultTable.measure(
                "WER right after it",
                "%.2f%%; on a new stream %.2f%%",
                percentWrong(streams, set, quiet.states()),
                percentWrong(streams, set, List.of(fresh))));
        LongStreams.Repeats repeats = streams.repeat(0, Duration.ofSeconds((long) (3600 * hours)));
        System.out.println(ResultTable.measure(
                "the sample every " + LongStreams.PERIOD_SECONDS + " s",
                "%d of %d right",
                repeats.right(),
                repeats.said()));
        System.out.println(ResultTable.measure(
                "the furthest that a word's time strays", "%.0f ms", 1000 * repeats.largestStraySeconds()));
        System.out.println(ResultTable.measure("live heap at each quarter", "%s MB", repeats.megabytes()));
        return ExitCode.OK;
    }

    /** Deals the clips to the states in turn. */
    private static double percentWrong(LongStreams streams, SpeechSet set, List<byte[]> states) throws IOException {
        List<String> transcripts = new ArrayList<>();
        for (Clip clip : set.clips()) {
            transcripts.add(streams.hear(
                    states.get(transcripts.size() % states.size()),
                    Degradation.read(clip.audio(), Degradation.WIDE_RATE)));
        }
        return 100 * set.errors(transcripts).rate();
    }
}
