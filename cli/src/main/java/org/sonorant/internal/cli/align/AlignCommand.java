package org.sonorant.internal.cli.align;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.FinalResult;
import org.sonorant.Word;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.options.InputOptions;
import org.sonorant.internal.cli.options.ModelChoice;
import org.sonorant.internal.cli.output.Destinations;
import org.sonorant.internal.cli.output.TranscriptOptions;
import org.sonorant.internal.formats.Document;
import org.sonorant.internal.json.EventJson;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.task.Dictionary;
import org.sonorant.internal.text.UserText;
import org.sonorant.internal.training.alignment.WordAligner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "align",
        description = "Find the times of the words and phones of a known transcript.",
        footer = {
            "%nExamples:",
            "  sonorant align talk.wav talk.txt",
            "  sonorant align talk.wav talk.txt --output talk.srt"
        })
public final class AlignCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "The audio; - is standard input.")
    String file = "";

    @Parameters(index = "1", paramLabel = "TRANSCRIPT", description = "A text file with all that is said.")
    Path transcript = Path.of("");

    @Mixin
    InputOptions input = new InputOptions();

    @Option(names = "--words", paramLabel = "FILE", description = "A word list, for its pronunciations.")
    @Nullable
    Path words;

    @Mixin
    TranscriptOptions output = new TranscriptOptions();

    @Mixin
    ModelChoice model = new ModelChoice();

    @Override
    public int run(Console console) throws IOException {
        InputOptions.Input recording = input.one(file);
        List<Path> inputs = Stream.of(Path.of(file), transcript, words)
                .filter(Objects::nonNull)
                .toList();
        try (Destinations destinations = output.destinations(console, List.of(file), inputs)) {
            List<WordAligner.Aligned> aligned = align(console, recording);
            Document document = output.format().document(file);
            destinations.write(file, document.head());
            int number = 0;
            for (List<WordAligner.Aligned> utterance : WordAligner.utterances(aligned)) {
                destinations.write(file, text(document, number++, utterance));
            }
            destinations.write(file, document.tail());
        }
        return DONE;
    }

    private List<WordAligner.Aligned> align(Console console, InputOptions.Input recording) throws IOException {
        UserText text = UserText.read(transcript);
        ModelFiles files = model.files();
        Dictionary dictionary =
                words == null ? Dictionary.of(files) : Dictionary.of(files).with(UserText.read(words));
        TextNormalizer normalizer = new TextNormalizer(
                word -> !dictionary.lexicon().pronunciations(word).isEmpty());
        List<String> said = text.content()
                .lines()
                .flatMap(line -> normalizer.words(line).stream())
                .toList();
        if (said.isEmpty()) {
            throw new IOException(transcript + ": the transcript has no words; write what is said in it");
        }
        WordAligner aligner = new WordAligner(files.acoustics(model.acousticName(files)), dictionary.lexiconFor(said));
        try (AudioSource audio = console.withProgress(recording.open(console), file)) {
            return aligner.align(audio, said)
                    .orElseThrow(() -> new IOException(transcript + ": the words don't fit " + file
                            + ", or that lasts over " + WordAligner.LONGEST_HOURS
                            + " hours; check that they are all, and only, what is said"));
        }
    }

    private String text(Document document, int number, List<WordAligner.Aligned> utterance) {
        List<Word> spoken = utterance.stream().map(WordAligner.Aligned::word).toList();
        return switch (output.format()) {
            case TEXT -> utterance.stream().map(AlignCommand::lines).collect(Collectors.joining());
            case JSONL -> utterance.stream().map(word -> json(word) + "\n").collect(Collectors.joining());
            default ->
                document.add(new FinalResult(
                        file, number, spoken.get(spoken.size() - 1).endSeconds(), spoken));
        };
    }

    private static String lines(WordAligner.Aligned word) {
        return line(word.word(), "")
                + word.phones().stream().map(phone -> line(phone, "\t")).collect(Collectors.joining());
    }

    private static String line(Word span, String indent) {
        return String.format(
                Locale.ROOT, "%.2f\t%.2f\t%s%s\n", span.startSeconds(), span.endSeconds(), indent, span.text());
    }

    private String json(WordAligner.Aligned word) {
        return EventJson.object("aligned", json -> {
            json.writeStringField("stream", file);
            EventJson.writeSpan(json, "word", word.word());
            json.writeArrayFieldStart("phones");
            for (Word phone : word.phones()) {
                json.writeStartObject();
                EventJson.writeSpan(json, "phone", phone);
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }
}
