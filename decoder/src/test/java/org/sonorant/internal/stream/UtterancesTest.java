package org.sonorant.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.internal.language.WordList;
import org.sonorant.internal.written.Ending;
import org.sonorant.internal.written.Spellings;
import org.sonorant.internal.written.TextWriter;

class UtterancesTest {
    private final List<String> events = new ArrayList<>();
    private final WrittenForm written = new WrittenForm(new TextWriter(Optional.empty(), Spellings.NONE, false), false);
    private final Utterances utterances =
            new Utterances("s", WordList.of(List.of("on", "off")), written, new RecognitionListener() {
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
        utterances.addStable(1, 0, 1, 1);
        show(0);
        show(0);
        utterances.finish(2, List.of(), List.of(), Optional.empty(), Ending.PAUSE);
        show();
        show(0);
        assertThat(events).containsExactly("0 |on", "0 |off", "0 |off on", "0 off|on", "0 off.", "1 |on");
    }

    @Test
    void withdrawsWordsThatCameToNothing() {
        show(1);
        utterances.finish(1, List.of(), List.of(), Optional.empty(), Ending.PAUSE);
        utterances.finish(2, List.of(), List.of(), Optional.empty(), Ending.PAUSE);
        show(1);
        assertThat(events).containsExactly("0 |off", "0 |", "0 |off");
    }

    private void show(int... pending) {
        for (int word : pending) {
            utterances.addPending(word);
        }
        utterances.sendPartial(0);
    }
}
