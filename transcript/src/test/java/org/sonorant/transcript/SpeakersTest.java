package org.sonorant.transcript;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonorant.FinalResult;
import org.sonorant.Word;

class SpeakersTest {
    private static final List<FinalResult> CALL =
            List.of(said(0, 0, 1, "Hello."), said(1, 1, 1, "Ann", "here.", "2Yes?"), said(2, 9, 1, "Well."));

    @Test
    void textHasAParagraphForEachTurn() {
        assertThat(written(TranscriptFormat.TEXT, CALL))
                .isEqualTo("Speaker 1: Hello. Ann here.\n\nSpeaker 2: Yes?\n\nSpeaker 1: Well.\n");
    }

    @Test
    void aMonologueIsPartedBetweenSentencesAtAPauseAndWhenItGrowsLong() {
        String[] sentences = Collections.nCopies(50, List.of("We", "went", "on.")).stream()
                .flatMap(List::stream)
                .toArray(String[]::new);

        String text = written(
                TranscriptFormat.TEXT, List.of(said(0, 0, 1, "So."), said(1, 5, 1, "And"), said(2, 9, 1, sentences)));

        assertThat(text.split("\n\n")).hasSize(3).allMatch(paragraph -> paragraph.matches("Speaker 1: .*\\.\n?"));
    }

    @Test
    void cuesBreakAtTurnsAndNameTheirSpeakers() {
        assertThat(written(TranscriptFormat.VTT, CALL).lines().filter(line -> line.startsWith("<")))
                .containsExactly(
                        "<v Speaker 1>Hello.", "<v Speaker 1>Ann here.", "<v Speaker 2>Yes?", "<v Speaker 1>Well.");
        assertThat(written(TranscriptFormat.SRT, CALL).lines().filter(line -> line.matches("[A-Z].*")))
                .containsExactly("Speaker 1: Hello.", "Ann here.", "Speaker 2: Yes?", "Speaker 1: Well.");
    }

    @Test
    void rttmHasALineForEachTurn() {
        assertThat(written(TranscriptFormat.RTTM, CALL).lines())
                .containsExactly(
                        "SPEAKER call 1 0.000 2.000 <NA> <NA> speaker_1 <NA> <NA>",
                        "SPEAKER call 1 2.000 0.500 <NA> <NA> speaker_2 <NA> <NA>",
                        "SPEAKER call 1 9.000 0.500 <NA> <NA> speaker_1 <NA> <NA>");
    }

    @Test
    void jsonCanCarryWrittenWordsAndTheChannelsName() {
        StringBuilder text = new StringBuilder();
        TranscriptSettings settings = TranscriptSettings.of(TranscriptFormat.JSONL)
                .withWrittenWords(true)
                .withChannelName("a \"b\"");

        TranscriptWriter.open(settings, "call", text).onFinal(CALL.get(0));

        assertThat(text)
                .endsWith(
                        "\"confidence\":1.0,\"speaker\":1}],\"written_words\":[{\"word\":\"Hello.\",\"start\":0.0,\"end\":0.5,\"speaker\":1}],\"channel_name\":\"a \\\"b\\\"\"}\n");
    }

    /** A word that starts with 2 is the second speaker's. */
    private static FinalResult said(int utterance, double start, int speaker, String... texts) {
        List<Word> words = IntStream.range(0, texts.length)
                .mapToObj(index -> new Word(
                        texts[index].replace("2", ""),
                        start + index / 2.0,
                        start + (index + 1) / 2.0,
                        1,
                        texts[index].startsWith("2") ? 2 : speaker))
                .toList();
        return FinalResult.builder("call", utterance, start + texts.length / 2.0, words)
                .build();
    }

    private static String written(TranscriptFormat format, List<FinalResult> finals) {
        StringBuilder text = new StringBuilder();
        try (TranscriptWriter writer =
                TranscriptWriter.open(TranscriptSettings.of(format).withStyle(TextStyle.WRITTEN), "call.wav", text)) {
            finals.forEach(writer::onFinal);
        }
        return text.toString();
    }
}
