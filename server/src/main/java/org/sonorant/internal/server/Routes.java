package org.sonorant.internal.server;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.Scheduler;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;
import org.sonorant.internal.server.openai.Replies;
import org.sonorant.internal.server.openai.TranscriptionCall;
import org.sonorant.internal.server.session.Refusal;
import org.sonorant.internal.server.session.Sessions;
import org.sonorant.internal.server.socket.Connection;

/** Checks who asks, and hands each request to its route. */
final class Routes extends Handler.Abstract {
    private static final String STREAM = "/v1/stream";
    private static final String REALTIME = "/v1/realtime";
    private static final String MODEL = "/v1/models/";

    private final ServerSettings settings;
    private final Sessions sessions;
    private final ServerWebSocketContainer sockets;

    Routes(ServerSettings settings, Sessions sessions, ServerWebSocketContainer sockets) {
        this.settings = settings;
        this.sessions = sessions;
        this.sockets = sockets;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        try {
            admit(request, response);
            if (request.getHeaders().contains(HttpHeader.UPGRADE, "websocket")) {
                routeSocket(request, response, callback);
            } else if (HttpMethod.OPTIONS.is(request.getMethod())) {
                allowAcrossOrigins(request, response, callback);
            } else {
                route(request, response, callback);
            }
        } catch (IOException e) {
            Refusal refusal = sessions.refusalFor(e);
            sessions.metrics().refused(refusal);
            Replies.refuse(response, callback, refusal);
        }
        return true;
    }

    private void admit(Request request, Response response) throws Refusal {
        response.getHeaders().put("X-Content-Type-Options", "nosniff").put(HttpHeader.VARY, "Origin");
        if (settings.isOnLoopback()) {
            settings.access().checkHostOnLoopback(request, settings.address().getHostString());
        }
        settings.access().checkOrigin(request).ifPresent(origin -> response.getHeaders()
                .put(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, origin));
    }

    private void route(Request request, Response response, Callback callback) throws IOException {
        String path = Request.getPathInContext(request);
        if (path.equals("/v1/audio/transcriptions")) {
            require(HttpMethod.POST, request, response);
            settings.access().checkToken(request, List.of());
            TranscriptionCall.answer(sessions, request, response, callback);
            return;
        }
        String route = path.startsWith(MODEL) ? MODEL : path;
        if (List.of("/metrics", "/v1/models", MODEL).contains(route)) {
            settings.access().checkToken(request, List.of());
        } else if (!List.of("/", "/live", "/ready", STREAM, REALTIME).contains(route) && !isRead(request)) {
            throw notFound();
        }
        require(HttpMethod.GET, request, response);
        switch (route) {
            case "/live" -> Replies.send(response, callback, Replies.TEXT, "ok\n");
            case "/ready" -> {
                if (sessions.isStopping()) {
                    throw Refusal.stopping();
                }
                Replies.send(response, callback, Replies.TEXT, "ok\n");
            }
            case "/metrics" ->
                Replies.send(
                        response,
                        callback,
                        "text/plain; version=0.0.4; charset=utf-8",
                        sessions.metrics().scrape());
            case "/v1/models" -> Replies.send(response, callback, Replies.JSON, Replies.models());
            case MODEL -> Replies.send(response, callback, Replies.JSON, Replies.model());
            case STREAM, REALTIME -> throw noHandshake();
            default -> {
                if (!Page.serve(path, sessions.limits().uploadBytes(), response, callback)) {
                    throw notFound();
                }
            }
        }
    }

    private void routeSocket(Request request, Response response, Callback callback) throws Refusal {
        Map<String, List<String>> query = queryOf(request);
        settings.access()
                .checkToken(request, Objects.requireNonNullElse(query.remove(Access.TOKEN_PARAMETER), List.of()));
        Scheduler scheduler = request.getComponents().getScheduler();
        Supplier<Connection> connection =
                switch (Request.getPathInContext(request)) {
                    case "/" -> () -> Connection.ofVosk(sessions, scheduler, query);
                    case STREAM -> () -> Connection.ofEvents(sessions, scheduler, query);
                    case REALTIME -> () -> Connection.ofRealtime(sessions, scheduler, query, asksForBeta(request));
                    default -> throw notFound();
                };
        boolean upgraded = sockets.upgrade(
                (asked, answer, done) -> {
                    // Deflating audio costs CPU time and saves little.
                    answer.setExtensions(List.of());
                    Access.SUBPROTOCOLS.stream()
                            .filter(asked::hasSubProtocol)
                            .findFirst()
                            .ifPresent(answer::setAcceptedSubProtocol);
                    return connection.get();
                },
                request,
                response,
                callback);
        if (!upgraded) {
            throw noHandshake();
        }
    }

    private static boolean asksForBeta(Request request) {
        return request.getHeaders().contains("OpenAI-Beta", "realtime=v1")
                || request.getHeaders().contains(HttpHeader.SEC_WEBSOCKET_SUBPROTOCOL, "openai-beta.realtime-v1");
    }

    private static Map<String, List<String>> queryOf(Request request) throws Refusal {
        Map<String, List<String>> query = new LinkedHashMap<>();
        try {
            Request.extractQueryParameters(request).forEach(field -> query.put(field.getName(), field.getValues()));
        } catch (RuntimeException e) {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "the URL's query is malformed; percent-encode it as UTF-8");
        }
        return query;
    }

    /** Answers a browser's preflight. Its origin has been admitted. */
    private static void allowAcrossOrigins(Request request, Response response, Callback callback) {
        response.setStatus(HttpStatus.NO_CONTENT_204);
        response.getHeaders()
                .put(HttpHeader.ACCESS_CONTROL_ALLOW_METHODS, "GET, POST")
                .put(
                        HttpHeader.ACCESS_CONTROL_ALLOW_HEADERS,
                        request.getHeaders().get(HttpHeader.ACCESS_CONTROL_REQUEST_HEADERS));
        callback.succeeded();
    }

    private static void require(HttpMethod method, Request request, Response response) throws Refusal {
        if (method == HttpMethod.GET ? !isRead(request) : !method.is(request.getMethod())) {
            response.getHeaders().put(HttpHeader.ALLOW, method.asString());
            throw new Refusal(Refusal.Kind.WRONG_METHOD, "this path does not take that method; use " + method);
        }
    }

    private static boolean isRead(Request request) {
        return HttpMethod.GET.is(request.getMethod()) || HttpMethod.HEAD.is(request.getMethod());
    }

    private static Refusal noHandshake() {
        return new Refusal(Refusal.Kind.BAD_REQUEST, "this is no WebSocket handshake; connect with a WebSocket client");
    }

    private static Refusal notFound() {
        return new Refusal(
                Refusal.Kind.NOT_FOUND,
                "no such path; use POST /v1/audio/transcriptions, or a WebSocket at /v1/stream, /v1/realtime or, for Vosk, /");
    }
}
