package org.sonorant.internal.server.socket;

import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.PendingRevision;
import org.sonorant.RecognitionListener;
import org.sonorant.Rejection;
import org.sonorant.Revision;
import org.sonorant.SpeechStart;
import org.sonorant.Spot;
import org.sonorant.internal.formats.Subtitles;
import org.sonorant.internal.json.EventFields;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.json.JsonObjects.Fields;
import org.sonorant.internal.server.session.Session;
import org.sonorant.transcript.TranscriptFormat;
import org.sonorant.transcript.TranscriptSettings;

/** Sends the events of one channel. */
final class EventSender implements RecognitionListener {
    private final Connection connection;
    private final Session session;
    private final StreamQuery query;
    private final int channel;
    private final Cues cuesOfFinals = new Cues();
    private final Cues cuesOfRevisions = new Cues();

    /** One stream's subtitles in both formats. */
    private static final class Cues {
        final Subtitles subRip = new Subtitles(TranscriptSettings.of(TranscriptFormat.SRT));
        final Subtitles webVtt = new Subtitles(TranscriptSettings.of(TranscriptFormat.VTT));
    }

    EventSender(Connection connection, Session session, StreamQuery query, int channel) {
        this.connection = connection;
        this.session = session;
        this.query = query;
        this.channel = channel;
    }

    @Override
    public void onSpeechStarted(SpeechStart start) {
        connection.send(placed(EventFields.of(start, true)));
    }

    @Override
    public void onSpeechCancelled(SpeechStart start) {
        connection.send(placed(EventFields.of(start, false)));
    }

    /** An empty partial withdraws words, and nothing else would. */
    @Override
    public void onPartial(PartialResult result) {
        String event = placed(EventFields.of(result));
        if (result.stable().isEmpty() && result.pending().isEmpty()) {
            connection.send(event);
        } else {
            connection.sendIfKeepingUp(event);
        }
    }

    @Override
    public void onFinal(FinalResult result) {
        connection.send(placed(subtitled(EventFields.of(result), result, cuesOfFinals)));
    }

    @Override
    public void onPendingRevision(PendingRevision pending) {
        session.revise(pending, this::onRevision);
    }

    @Override
    public void onRevision(Revision revision) {
        connection.send(placed(subtitled(EventFields.of(revision), revision.asFinal(), cuesOfRevisions)));
    }

    @Override
    public void onSpot(Spot spot) {
        connection.send(placed(EventFields.of(spot)));
    }

    @Override
    public void onRejection(Rejection rejection) {
        connection.send(placed(JsonObjects.ofType("rejection").and(json -> {
            json.writeStringField("stream", rejection.stream());
            JsonObjects.writeThousandths(json, "audio_time", rejection.audioSeconds());
        })));
    }

    @Override
    public void onWarning(String line) {
        connection.send(placed(warning(line)));
    }

    static Fields warning(String line) {
        return JsonObjects.ofType("warning").and(json -> json.writeStringField("message", line));
    }

    private String placed(Fields event) {
        return JsonObjects.object(event.and(EventFields.ofChannel(query.options(), channel)));
    }

    private Fields subtitled(Fields event, FinalResult result, Cues cues) {
        Fields subtitles = json -> {
            if (query.subtitles()) {
                json.writeStringField("srt", cues.subRip.add(result));
                json.writeStringField("vtt", cues.webVtt.add(result));
            }
        };
        return event.and(subtitles)
                .and(EventFields.ofWrittenWords(
                        result, query.subtitles() || query.options().labels().writtenWords()));
    }
}
