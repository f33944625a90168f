package org.sonorant.internal.server.openai;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.sonorant.FinalResult;
import org.sonorant.Word;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.written.Token;

/** A segment of {@code diarized_json}: what one speaker says of an utterance. */
record SpeakerSegment(String id, List<Word> words) implements JsonObjects.Fields {
    static List<SpeakerSegment> of(FinalResult result) {
        List<SpeakerSegment> segments = new ArrayList<>();
        List<Word> words = result.writtenWords();
        int start = 0;
        for (int end = 1; end <= words.size(); end++) {
            if (end == words.size()
                    || words.get(end).speaker() != words.get(start).speaker()) {
                segments.add(new SpeakerSegment(
                        "seg_" + result.utterance() + "_" + segments.size(), words.subList(start, end)));
                start = end;
            }
        }
        return segments;
    }

    String text() {
        return Token.join(words.stream().map(Word::text).toList());
    }

    @Override
    public void writeTo(JsonGenerator json) throws IOException {
        json.writeStringField("type", "transcript.text.segment");
        json.writeStringField("id", id);
        JsonObjects.writeThousandths(json, "start", words.get(0).startSeconds());
        JsonObjects.writeThousandths(json, "end", words.get(words.size() - 1).endSeconds());
        json.writeStringField("text", text());
        json.writeStringField(
                "speaker", Character.toString('A' + Math.max(1, words.get(0).speaker()) - 1));
    }
}
