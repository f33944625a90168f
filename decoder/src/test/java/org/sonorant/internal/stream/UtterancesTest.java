package org.sonorant.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.ToneSpeech;
import org.sonorant.internal.task.Task;
import org.sonorant.internal.written.Ending;

class UtterancesTest {
    private static final Task TASK = ToneSpeech.ENGINE.task();

    private final List<String> events = new ArrayList<>();
    private final Utterances utterances =
            new Utterances("s", TASK, RecognizerOptions.defaults(), new RecognitionListener() {
                @Override
                public void onPartial(PartialResult result) {
                    events.add(result.utterance() + " " + result.stable() + "|" + result.pending());
                }

                @Override
                public void onFinal(FinalResult result) {
                    events.add(result.utterance() + " " + result.text() + ".");
                }
            });

    @Test
    void sendsAPartialOnlyWhenItChanged() {
        show();
        show(0);
        show(0);
        show(1);
        show(1, 0);
        utterances.addStable(idOf(1), 0, 1, 1);
        show(0);
        show(0);
        utterances.finish(2, List.of(), List.of(), Optional.empty(), new int[0], Ending.PAUSE);
        show();
        show(0);
        assertThat(events).containsExactly("0 |ab", "0 |ba", "0 |ba ab", "0 ba|ab", "0 ba.", "1 |ab");
    }

    @Test
    void withdrawsWordsThatCameToNothing() {
        show(1);
        utterances.finish(1, List.of(), List.of(), Optional.empty(), new int[0], Ending.PAUSE);
        utterances.finish(2, List.of(), List.of(), Optional.empty(), new int[0], Ending.PAUSE);
        show(1);
        assertThat(events).containsExactly("0 |ba", "0 |", "0 |ba");
    }

    private static int idOf(int word) {
        return IntStream.range(0, TASK.graph().words().size())
                .filter(id -> TASK.graph().words().get(id).equals(word == 0 ? "ab" : "ba"))
                .findFirst()
                .orElseThrow();
    }

    private void show(int... pending) {
        for (int word : pending) {
            utterances.addPending(idOf(word));
        }
        utterances.sendPartial(0);
    }
}
