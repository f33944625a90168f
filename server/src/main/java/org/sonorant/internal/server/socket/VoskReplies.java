package org.sonorant.internal.server.socket;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonorant.Alternative;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.PendingRevision;
import org.sonorant.RecognitionListener;
import org.sonorant.Rejection;
import org.sonorant.Word;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.json.EventFields;
import org.sonorant.internal.json.JsonObjects;

/** Gathers events into Vosk's replies. There is one for each message, so utterances that end in the same one are joined. */
final class VoskReplies implements Call.Listener, RecognitionListener {
    private static final JsonFactory FACTORY = new JsonFactory();

    private final VoskConfig config;
    private final List<Word> words = new ArrayList<>();
    private List<Alternative> alternatives = List.of(new Alternative("", 1));
    private boolean ended;
    private String partial = "";
    private String warning = "";

    VoskReplies(VoskConfig config) {
        this.config = config;
    }

    @Override
    public RecognitionListener of(int channel) {
        return this;
    }

    /** Five seconds without a word give an empty result too, as in Vosk. FreeSWITCH waits for that. */
    @Override
    public void onBoundary(int channel) {
        ended = true;
    }

    @Override
    public void onPartial(PartialResult result) {
        partial = joined(result.stable(), result.pending());
    }

    @Override
    public void onFinal(FinalResult result) {
        words.addAll(result.words());
        end(result.alternatives().isEmpty() ? List.of(new Alternative(result.text(), 1)) : result.alternatives());
    }

    /** The protocol has no place for a revision, so none is made. */
    @Override
    public void onPendingRevision(PendingRevision pending) {}

    @Override
    public void onRejection(Rejection rejection) {
        end(List.of(new Alternative(config.namesUnknown() ? VoskConfig.UNKNOWN : "", 1)));
    }

    /** The protocol has no message for a warning, so it is a field of the next reply. */
    @Override
    public void onWarning(String line) {
        warning = warning.isEmpty() ? line : warning + ". " + line;
    }

    boolean hasResult() {
        return ended;
    }

    /** Returns the result if an utterance has ended since the last reply, and else the partial. */
    String next() throws IOException {
        return ended ? result() : object(json -> json.writeStringField("partial", partial));
    }

    /** Returns what has ended since the last reply, which may be nothing. */
    String result() throws IOException {
        String reply = object(config.alternatives() == 0 ? this::writeBest : this::writeAlternatives);
        words.clear();
        alternatives = List.of(new Alternative("", 1));
        ended = false;
        return reply;
    }

    private void end(List<Alternative> endings) {
        String before = alternatives.get(0).text();
        alternatives = endings.stream()
                .map(ending -> new Alternative(joined(before, ending.text()), ending.probability()))
                .toList();
        ended = true;
        partial = "";
    }

    private void writeBest(JsonGenerator json) throws IOException {
        if (config.words() && !words.isEmpty()) {
            json.writeArrayFieldStart("result");
            for (Word word : words) {
                json.writeStartObject();
                JsonObjects.writeThousandths(json, "conf", word.confidence());
                JsonObjects.writeSpan(json, "word", word);
                EventFields.writeSpeaker(json, word);
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeStringField("text", alternatives.get(0).text());
    }

    /** Only the best wording has word times. */
    private void writeAlternatives(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("alternatives");
        for (int rank = 0; rank < alternatives.size(); rank++) {
            json.writeStartObject();
            JsonObjects.writeThousandths(
                    json, "confidence", alternatives.get(rank).probability());
            if (rank == 0) {
                writeBest(json);
            } else {
                json.writeStringField("text", alternatives.get(rank).text());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** It is spaced as Vosk's are, for clients that search a reply's text and don't parse it. */
    private String object(JsonObjects.Fields fields) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            fields.writeTo(json);
            if (!warning.isEmpty()) {
                json.writeStringField("warning", warning);
                warning = "";
            }
            json.writeEndObject();
        }
        return text.toString();
    }

    private static String joined(String first, String second) {
        return Stream.of(first, second).filter(text -> !text.isEmpty()).collect(Collectors.joining(" "));
    }
}
