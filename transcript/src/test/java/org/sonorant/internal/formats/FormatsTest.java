package org.sonorant.internal.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonorant.FinalResult;
import org.sonorant.Word;
import org.sonorant.transcript.TranscriptFormat;
import org.sonorant.transcript.TranscriptSettings;

class FormatsTest {
    private static final FinalResult HOSTILE = FinalResult.builder(
                    "",
                    0,
                    3661.5,
                    List.of(
                            new Word("<b>", 3660, 3660.25, 0.5),
                            new Word("r&d", 3660.25, 3660.5, 1),
                            new Word("-->", 3660.5, 3661, 1)))
            .build();

    @Test
    void wordsStayTextInSubtitles() {
        assertThat(whole(new Subtitles(TranscriptSettings.of(TranscriptFormat.VTT))))
                .isEqualTo("WEBVTT\n\n01:01:00.000 --> 01:01:01.400\n&lt;b&gt; r&amp;d --&gt;\n\n");
        assertThat(whole(new Subtitles(TranscriptSettings.of(TranscriptFormat.SRT))))
                .isEqualTo("1\n01:01:00,000 --> 01:01:01,400\n<\u2060b> r&\u2060d --\u2060>\n\n");
    }

    @Test
    void nistFilesNameAStreamByItsFile() {
        assertThat(whole(NistFiles.ctm("calls/my talk (1).wav")))
                .startsWith("my_talk__1_ 1 3660.000 0.250 <b> 0.5000\n");
        assertThat(whole(NistFiles.ctm("caf\u00e9.v2.wav#2"))).startsWith("cafue9_v2 2 ");
        assertThat(whole(NistFiles.trn("a.b.wav"))).isEqualTo("<b> r&d --> (a.b)\n");
        assertThat(NistFiles.trn("quiet.wav").tail()).isEqualTo("(quiet)\n");
    }

    private static String whole(Document document) {
        return document.head() + document.add(HOSTILE) + document.tail();
    }
}
