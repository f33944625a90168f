package org.sonorant.internal.cli.research;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
        description = "Research: find speech, its environment and its speakers (diarisation). Needs a coupled model.",
        footer = {"%nExample:", "  sonorant segment meeting.wav --model coupled-model --speakers 3"})
public final class SegmentCommand implements Subcommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Audio files, whose speakers are numbered together.")
    List<String> files = new ArrayList<>();

    @Option(names = "--speakers", paramLabel = "N", description = "How many there are. Default: a guess.")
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

    @Override
    public int run(Console console) throws IOException {
        if (speakers != null && speakers < 1) {
            throw new UsageException("--speakers must be at least 1");
        }
        Segmenter segmenter = segmenter();
        List<Map.Entry<String, Segment>> stretches = new ArrayList<>();
        int status = DONE;
        for (InputOptions.Input recording : input.of(files)) {
            try (AudioSource audio = console.withProgress(recording.open(console), recording.stream())) {
                segmenter.segment(audio).forEach(stretch -> stretches.add(Map.entry(recording.stream(), stretch)));
            } catch (IOException e) {
                console.message(ErrorLine.of(e));
                status = FAILED;
            }
        }
        List<Segment> speech = stretches.stream()
                .map(Map.Entry::getValue)
                .filter(Segment::isSpeech)
                .toList();
        int[] found = Speakers.of(speech, speakers == null ? OptionalInt.empty() : OptionalInt.of(speakers));
        int next = 0;
        for (Map.Entry<String, Segment> part : stretches) {
            int speaker = part.getValue().isSpeech() ? found[next++] : 0;
            console.result(
                    format == Format.TEXT
                            ? line(part.getKey(), part.getValue(), speaker)
                            : json(part.getKey(), part.getValue(), speaker));
        }
        return status;
    }

    private Segmenter segmenter() throws IOException {
        Inference method = Stream.of(Inference.values())
                .filter(known -> known.label().equalsIgnoreCase(inference))
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        "there is no inference '" + inference + "', only exact, mean-field, structured and gibbs"));
        ModelFiles modelFiles = model.files();
        Acoustics acoustics = modelFiles.acoustics(model.acousticName(modelFiles));
        if (!(acoustics.acoustic() instanceof CoupledModel coupled)) {
            throw new UsageException(
                    "this model knows no environments; give --model one that was trained with --family coupled");
        }
        return new Segmenter(acoustics.frontEnd(), coupled, method);
    }

    private static String line(String file, Segment stretch, int speaker) {
        return String.format(
                Locale.ROOT,
                "%s\t%.2f\t%.2f\t%s\t%s",
                PlainText.oneLine(file),
                stretch.startSeconds(),
                stretch.endSeconds(),
                PlainText.oneLine(stretch.environment()),
                stretch.isSpeech() ? "speaker " + speaker : "pause");
    }

    private static String json(String file, Segment stretch, int speaker) {
        return JsonObjects.object("segment", json -> {
            json.writeStringField("stream", file);
            JsonObjects.writeThousandths(json, "start", stretch.startSeconds());
            JsonObjects.writeThousandths(json, "end", stretch.endSeconds());
            json.writeStringField("environment", stretch.environment());
            json.writeBooleanField("speech", stretch.isSpeech());
            if (stretch.isSpeech()) {
                json.writeNumberField("speaker", speaker);
            }
        });
    }
}
