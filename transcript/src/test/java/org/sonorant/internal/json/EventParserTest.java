package org.sonorant.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.SpeechStart;
import org.sonorant.Word;
import org.sonorant.transcript.EventJson;

class EventParserTest implements RecognitionListener {
    private final List<Object> events = new ArrayList<>();

    @Override
    public void onPartial(PartialResult result) {
        events.add(result);
    }

    @Override
    public void onFinal(FinalResult result) {
        events.add(result);
    }

    @Test
    void readsWhatWasWrittenAndPassesOverOtherObjects() throws IOException {
        var partial = new PartialResult("a \"b\"", 3, 1.245, "turn the", "");
        var result = FinalResult.builder(
                        "é", 0, 2.5, List.of(new Word("on", 0.3, 0.55, 0.98), new Word("off", 1, 2, 1)))
                .build();

        for (String json : List.of(EventJson.of(partial), "{\"type\":\"other\",\"x\":[{}]}", EventJson.of(result))) {
            EventParser.deliver(json, this);
        }

        assertThat(events).containsExactly(partial, result);
    }

    @Override
    public void onSpeechStarted(SpeechStart start) {
        events.add(start);
    }

    @Override
    public void onSpeechCancelled(SpeechStart start) {
        events.add(List.of("cancelled", start));
    }

    @Test
    void readsAStartOfSpeechAndItsCancellation() throws IOException {
        var start = new SpeechStart("a", 2, 1.25, 1.445);

        EventParser.deliver(JsonObjects.object(EventFields.of(start, true)), this);
        EventParser.deliver(JsonObjects.object(EventFields.of(start, false)), this);

        assertThat(events).containsExactly(start, List.of("cancelled", start));
    }

    @Test
    void namesAFieldThatIsMissing() {
        assertThatThrownBy(() -> EventParser.deliver("{\"type\":\"final\"}", this))
                .hasMessage("an event lacks its stream");
    }
}
