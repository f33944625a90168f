package org.sonorant.internal.server.openai;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpHeaderValue;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.http.MultiPartConfig;
import org.eclipse.jetty.http.MultiPartFormData;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Promise;
import org.eclipse.jetty.util.thread.Invocable.InvocationType;
import org.sonorant.FinalResult;
import org.sonorant.PendingRevision;
import org.sonorant.RecognitionListener;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.call.Warnings;
import org.sonorant.internal.options.StreamOptions;
import org.sonorant.internal.server.session.FileJob;
import org.sonorant.internal.server.session.Limits;
import org.sonorant.internal.server.session.Refusal;
import org.sonorant.internal.server.session.Session;
import org.sonorant.internal.server.session.Sessions;
import org.sonorant.internal.server.session.Upload;

/** One {@code POST /v1/audio/transcriptions}. No thread waits for the upload or for its words. */
public final class TranscriptionCall implements Session.Client {
    // Each keyword is a part.
    private static final int MOST_PARTS = StreamOptions.MOST_ENTRIES + 50;
    private static final int BYTES_BESIDE_THE_FILE = 2 * TranscriptionForm.MOST_FIELD_BYTES;
    private static final int BYTES_OF_A_PART_IN_MEMORY = 1024;

    private final Sessions sessions;
    private final Request request;
    private final Response response;
    private final SlowReply reply;
    private volatile boolean isReceiving = true;

    private TranscriptionCall(Sessions sessions, Request request, Response response, Callback callback) {
        this.sessions = sessions;
        this.request = request;
        this.response = response;
        reply = new SlowReply(request, response, callback);
    }

    public static void answer(Sessions sessions, Request request, Response response, Callback callback) throws Refusal {
        String type = request.getHeaders().get(HttpHeader.CONTENT_TYPE);
        if (type == null || MimeTypes.getBaseType(type) != MimeTypes.Type.MULTIPART_FORM_DATA) {
            throw new Refusal(
                    Refusal.Kind.BAD_REQUEST, "the body is no form; send multipart/form-data with the field 'file'");
        } else if (request.getLength() > sessions.limits().uploadBytes() + BYTES_BESIDE_THE_FILE) {
            throw sessions.limits().uploadTooLarge();
        }
        new TranscriptionCall(sessions, request, response, callback).receive(type);
    }

    @Override
    public void onFailure(Refusal refusal) {
        isReceiving = false;
        if (reply.refuse(refusal)) {
            sessions.metrics().refused(refusal);
        }
    }

    /** A part of a reply is of no use, so the call goes on for as long as it may. */
    @Override
    public void onStop() {}

    private void receive(String type) throws Refusal {
        Session session = sessions.open(true, this);
        // Looking for the client's hang-up may swallow the start of a further request.
        response.getHeaders().put(HttpHeader.CONNECTION, HttpHeaderValue.CLOSE);
        // Jetty asks this only while nothing is being read or written, and then the client is the one who waits.
        request.addIdleTimeoutListener(timeout -> false);
        try {
            Upload upload = new Upload(session);
            watch(session, upload);
            MultiPartConfig config = new MultiPartConfig.Builder()
                    .location(upload.folder())
                    .maxParts(MOST_PARTS)
                    .maxSize(sessions.limits().uploadBytes() + BYTES_BESIDE_THE_FILE)
                    .maxPartSize(sessions.limits().uploadBytes())
                    .maxMemoryPartSize(BYTES_OF_A_PART_IN_MEMORY)
                    .useFilesForPartsWithoutFileName(true)
                    .build();
            MultiPartFormData.onParts(
                    request,
                    request,
                    type,
                    config,
                    Promise.Invocable.from(
                            InvocationType.BLOCKING,
                            parts -> decode(session, upload, parts),
                            failure -> session.fail(unreadable(failure))));
        } catch (IOException | RuntimeException e) {
            session.fail(e);
        }
    }

    private void watch(Session session, Upload upload) {
        try {
            if (isReceiving) {
                upload.requireProgress(Request.getContentBytesRead(request));
                request.getComponents()
                        .getScheduler()
                        .schedule(
                                () -> watch(session, upload), sessions.limits().idle());
            }
        } catch (Refusal stalled) {
            session.fail(stalled);
        }
    }

    private Refusal unreadable(Throwable failure) {
        Limits limits = sessions.limits();
        if (Request.getContentBytesRead(request) > limits.uploadBytes()) {
            return limits.uploadTooLarge();
        } else if (failure instanceof TimeoutException) {
            return new Refusal(Refusal.Kind.IDLE, "the upload has stalled; send it again");
        } else if (failure instanceof IOException && !(failure instanceof EOFException)) {
            return sessions.refusalFor(failure);
        }
        return new Refusal(
                Refusal.Kind.BAD_REQUEST,
                "the form is malformed or cut short (" + failure.getMessage() + "); let an HTTP library write it");
    }

    private void decode(Session session, Upload upload, MultiPartFormData.Parts parts) {
        isReceiving = false;
        try (parts) {
            TranscriptionForm form = TranscriptionForm.read(parts, upload.file(), sessions.recognizer());
            StreamOptions options = form.options();
            Transcript transcript = new Transcript(session, form);
            reply.keepAlive(form.format(), () -> form.format().start(List.copyOf(transcript.finals)));
            session.prepare(
                    options.isCustomised(), recognizers -> recognizers.of(options, transcript::onWarning), engine -> {
                        Warnings warnings = new Warnings(form.fileName(), Optional.empty(), transcript::onWarning);
                        Call.Plan plan = new Call.Plan(
                                engine, form.fileName(), options.channel(), channel -> transcript, warnings);
                        session.submit(0, new FileJob(session, upload, plan, transcript));
                    });
        } catch (IOException | RuntimeException e) {
            session.fail(e);
        }
    }

    /** Jetty reads nothing between a request and its reply, and so would not notice. */
    private boolean hasClientGone() {
        try {
            return request.getConnectionMetaData().getConnection().getEndPoint().fill(BufferUtil.allocate(1)) < 0;
        } catch (IOException e) {
            return true;
        }
    }

    private final class Transcript implements RecognitionListener, FileJob.Progress {
        private final Session session;
        private final ResponseFormat format;
        private final TranscriptEvents events;
        private final List<FinalResult> finals = Collections.synchronizedList(new ArrayList<>());
        private final List<String> warnings = new CopyOnWriteArrayList<>();

        Transcript(Session session, TranscriptionForm form) {
            this.session = session;
            format = form.format();
            events = new TranscriptEvents(form.isDiarized());
        }

        @Override
        public void onFinal(FinalResult result) {
            if (!sessions.recognizer().refines()) {
                add(result);
            }
        }

        @Override
        public void onPendingRevision(PendingRevision pending) {
            session.revise(pending, revision -> add(revision.asFinal()));
        }

        @Override
        public void onProgress(double seconds, OptionalDouble declaredSeconds) {
            if (hasClientGone()) {
                session.fail(new Refusal(Refusal.Kind.BAD_REQUEST, "the client has hung up; keep the connection open"));
            }
        }

        @Override
        public void onWarning(String line) {
            warnings.add(line);
        }

        @Override
        public void onEnd(double seconds, Optional<Refusal> damage) {
            if (damage.isPresent()) {
                session.fail(damage.get());
                return;
            }
            String body = format.body(finals, seconds, warnings);
            session.close();
            // Text and subtitles have no other place for it.
            reply.finish(format, body, warnings.stream().findFirst());
        }

        private void add(FinalResult result) {
            finals.add(result);
            if (format == ResponseFormat.EVENTS) {
                reply.sendEvents(events.of(result));
            }
        }
    }
}
