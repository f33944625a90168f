package org.sonorant.internal.cli.research;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognizerOptions;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.ErrorLine;
import org.sonorant.internal.cli.console.Research;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.options.InputOptions;
import org.sonorant.internal.cli.options.ModelChoice;
import org.sonorant.internal.cli.output.Format;
import org.sonorant.internal.diarisation.Diariser;
import org.sonorant.internal.formats.PlainText;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.research.chains.Inference;
import org.sonorant.internal.research.coupled.CoupledModel;
import org.sonorant.internal.research.diarisation.Segment;
import org.sonorant.internal.research.diarisation.Segmenter;
import org.sonorant.internal.research.diarisation.Speakers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "segment",
        description = "Find who speaks when (diarisation), and with a coupled model in what environment.",
        footer = {"%nExample:", "  sonorant segment meeting.wav --speakers 3"})
public final class SegmentCommand implements Subcommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Audio files, whose speakers are numbered together.")
    List<String> files = new ArrayList<>();

    @Option(names = "--speakers", paramLabel = "N", description = "The most there are. Default: a guess.")
    @Nullable
    Integer speakers;

    @Research
    @Option(
            names = "--inference",
            paramLabel = "METHOD",
            description = "exact (the default), mean-field, structured or gibbs.")
    String inference = "exact";

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or jsonl.")
    Format format = Format.TEXT;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    ModelChoice model = new ModelChoice();

    private int status = DONE;

    private interface Reader {
        void read(AudioSource audio, String stream) throws IOException;
    }

    @Override
    public int run(Console console) throws IOException {
        if (speakers != null && speakers < 1) {
            throw new UsageException("--speakers must be at least 1");
        }
        Inference method = Stream.of(Inference.values())
                .filter(known -> known.label().equalsIgnoreCase(inference))
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        "there is no inference '" + inference + "', only exact, mean-field, structured and gibbs"));
        OptionalInt count = speakers == null ? OptionalInt.empty() : OptionalInt.of(speakers);
        ModelFiles modelFiles = model.files();
        Acoustics acoustics = modelFiles.acoustics(model.acousticName(modelFiles));
        if (acoustics.acoustic() instanceof CoupledModel coupled) {
            byChains(console, new Segmenter(acoustics.frontEnd(), coupled, method), count);
        } else if (method != Inference.EXACT) {
            throw new UsageException("--inference needs a --model that was trained with --family coupled");
        } else {
            Diariser diariser =
                    new Diariser(model.loadRecognizer(RecognizerOptions.defaults()), count.orElse(Integer.MAX_VALUE));
            readAll(console, diariser::add);
            diariser.turns().forEach(turn -> print(console, turn, "unknown"));
        }
        return status;
    }

    private void byChains(Console console, Segmenter segmenter, OptionalInt count) {
        List<Map.Entry<String, Segment>> segments = new ArrayList<>();
        readAll(console, (audio, stream) -> segmenter
                .segment(audio)
                .forEach(segment -> segments.add(Map.entry(stream, segment))));
        List<Segment> speech = segments.stream()
                .map(Map.Entry::getValue)
                .filter(Segment::isSpeech)
                .toList();
        int[] found = Speakers.of(speech, count);
        int next = 0;
        for (Map.Entry<String, Segment> part : segments) {
            Segment segment = part.getValue();
            int speaker = segment.isSpeech() ? found[next++] : 0;
            print(
                    console,
                    new Diariser.Turn(part.getKey(), segment.startSeconds(), segment.endSeconds(), speaker),
                    segment.environment());
        }
    }

    private void readAll(Console console, Reader reader) {
        for (InputOptions.Input recording : input.of(files)) {
            try (AudioSource audio = console.withProgress(recording.open(console), recording.stream())) {
                reader.read(audio, recording.stream());
            } catch (IOException e) {
                console.message(ErrorLine.of(e));
                status = FAILED;
            }
        }
    }

    private void print(Console console, Diariser.Turn turn, String environment) {
        console.result(format == Format.TEXT ? line(turn, environment) : json(turn, environment));
    }

    private static String line(Diariser.Turn turn, String environment) {
        return String.format(
                Locale.ROOT,
                "%s\t%.2f\t%.2f\t%s\t%s",
                PlainText.oneLine(turn.stream()),
                turn.startSeconds(),
                turn.endSeconds(),
                PlainText.oneLine(environment),
                turn.speaker() > 0 ? "speaker " + turn.speaker() : "pause");
    }

    private static String json(Diariser.Turn turn, String environment) {
        return JsonObjects.object("segment", json -> {
            json.writeStringField("stream", turn.stream());
            JsonObjects.writeThousandths(json, "start", turn.startSeconds());
            JsonObjects.writeThousandths(json, "end", turn.endSeconds());
            json.writeStringField("environment", environment);
            json.writeBooleanField("speech", turn.speaker() > 0);
            if (turn.speaker() > 0) {
                json.writeNumberField("speaker", turn.speaker());
            }
        });
    }
}
