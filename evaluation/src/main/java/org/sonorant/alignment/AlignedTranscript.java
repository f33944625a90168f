package org.sonorant.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sonorant.FinalResult;
import org.sonorant.Word;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.stream.WrittenForm;
import org.sonorant.internal.written.Ending;
import org.sonorant.internal.written.TextWriter;
import org.sonorant.transcript.TranscriptFormat;
import org.sonorant.transcript.TranscriptSettings;
import org.sonorant.transcript.TranscriptWriter;

/** A transcript whose words and phones have times. It is immutable. */
public final class AlignedTranscript {
    private static final double ENDING_PAUSE_SECONDS = 0.6;

    private final String stream;
    private final List<AlignedWord> words;
    private final List<Mismatch> mismatches;
    private final TextWriter writer;

    AlignedTranscript(String stream, List<AlignedWord> words, List<Mismatch> mismatches, TextWriter writer) {
        this.mismatches = List.copyOf(mismatches);
        this.writer = writer;
        this.stream = stream;
        this.words = List.copyOf(words);
    }

    /** Returns the words in the order of the transcript. */
    public List<AlignedWord> words() {
        return words;
    }

    /** Returns the stretches that don't sound like the transcript, in the order of time. */
    public List<Mismatch> mismatches() {
        return mismatches;
    }

    /** Returns the words cut at their longer pauses, as a recogniser would have delivered them. */
    public List<FinalResult> utterances() {
        List<Word> spoken = words.stream().map(AlignedWord::word).toList();
        List<FinalResult> utterances = new ArrayList<>();
        WrittenForm written = new WrittenForm(writer, false);
        for (int start = 0, end = 1; end <= spoken.size(); end++) {
            double seconds = spoken.get(end - 1).endSeconds();
            if (end == spoken.size() || spoken.get(end).startSeconds() - seconds > ENDING_PAUSE_SECONDS) {
                List<Word> own = spoken.subList(start, end);
                utterances.add(FinalResult.builder(stream, utterances.size(), seconds, own)
                        .writtenWords(written.of(own, end == spoken.size() ? Ending.FINAL : Ending.PAUSE)
                                .words())
                        .build());
                start = end;
            }
        }
        return List.copyOf(utterances);
    }

    /** Returns what {@code sonorant align} writes. Text and JSON list each word with its phones. */
    public String format(TranscriptFormat format) {
        return format(TranscriptSettings.of(format));
    }

    /** Does as {@link #format(TranscriptFormat)}, with a choice of style for subtitles. */
    public String format(TranscriptSettings settings) {
        StringBuilder out = new StringBuilder();
        switch (settings.format()) {
            case TEXT -> words.forEach(word -> out.append(lines(word)));
            case JSONL -> words.forEach(word -> out.append(json(word)).append('\n'));
            default -> {
                try (TranscriptWriter transcript = TranscriptWriter.open(settings, stream, out)) {
                    utterances().forEach(transcript::onFinal);
                }
            }
        }
        return out.toString();
    }

    private static String lines(AlignedWord word) {
        return line(word.word(), "")
                + word.phones().stream().map(phone -> line(phone, "\t")).collect(Collectors.joining());
    }

    private static String line(Word span, String indent) {
        return String.format(
                Locale.ROOT, "%.2f\t%.2f\t%s%s\n", span.startSeconds(), span.endSeconds(), indent, span.text());
    }

    private String json(AlignedWord word) {
        return JsonObjects.object("aligned", json -> {
            json.writeStringField("stream", stream);
            JsonObjects.writeSpan(json, "word", word.word());
            JsonObjects.writeThousandths(json, "confidence", word.word().confidence());
            json.writeArrayFieldStart("phones");
            for (Word phone : word.phones()) {
                json.writeStartObject();
                JsonObjects.writeSpan(json, "phone", phone);
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }
}
