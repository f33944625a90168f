package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.Recognizer;
import org.sonorant.internal.benchmark.JoinedVoices;
import org.sonorant.internal.benchmark.SpeakerScore;
import org.sonorant.internal.benchmark.SpeakerTrials;

/** A small part of {@code tests/benchmark --speakers}, with speakers whom the tuning did not use. */
@RealSpeech
class SpeakerAccuracyTest {
    @Test
    void wordsGoToTheirSpeakers(@TempDir Path folder) throws IOException {
        Recognizer english = Recognizer.english();
        List<JoinedVoices.Talker> talkers =
                SpeakerTrials.talkers(Project.speech("dev-read"), SpeakerTrials.Half.HELD_OUT, 5, english);
        Random random = new Random(1);
        SpeakerScore wide = SpeakerScore.NONE;
        SpeakerScore narrow = SpeakerScore.NONE;
        for (int count = 2; count <= 4; count++) {
            JoinedVoices conversation = JoinedVoices.joined(talkers, count, random);
            wide = wide.plus(SpeakerScore.of(conversation, english, 0));
            narrow = narrow.plus(SpeakerScore.of(conversation.asCall(folder), english, 0));
        }
        SpeakerScore alone = SpeakerScore.of(talkers.get(0).monologue(), english, 600);
        System.out.printf(
                "speakers: %.1f%%, at 8 kHz %.1f%%, %d counted right%n",
                wide.rightPercent(), narrow.rightPercent(), wide.plus(narrow).rightlyCounted());

        assertThat(wide.rightPercent()).isGreaterThanOrEqualTo(Gates.LEAST_RIGHT_SPEAKER_PERCENT);
        assertThat(narrow.rightPercent()).isGreaterThanOrEqualTo(Gates.LEAST_RIGHT_SPEAKER_IN_CALLS_PERCENT);
        assertThat(wide.plus(narrow).rightlyCounted()).isGreaterThanOrEqualTo(5);
        assertThat(alone.rightlyCounted()).isOne();
    }
}
