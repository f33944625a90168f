package org.sonorant.internal.server;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.HostPort;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioOptions;
import org.sonorant.internal.options.Recognizers;
import org.sonorant.internal.pipeline.StageWatch;
import org.sonorant.internal.server.openai.Replies;
import org.sonorant.internal.server.session.Sessions;

/** A running server. Jetty's threads only move bytes, and the lanes decode. */
public final class SpeechServer implements AutoCloseable {
    // With the time for goodbyes, this stays under the 30 s after which Kubernetes and the command itself give up.
    private static final Duration TIME_TO_FINISH = Duration.ofSeconds(20);
    private static final Duration TIME_FOR_GOODBYES = Duration.ofSeconds(2);
    private static final int NETWORK_THREADS = 8;
    private static final int CONNECTIONS_BESIDE_STREAMS = 1000;
    private static final int WAITING_CONNECTIONS = 1024;
    // A word list travels in the URL.
    private static final int HEADER_BYTES = 128 << 10;

    /** Loads the model. */
    public interface Loader {
        Recognizers load() throws IOException;
    }

    private final Server jetty;
    private final ServerWebSocketContainer sockets;
    private final GracefulHandler requests;
    private final Sessions sessions;
    private final URI address;

    private SpeechServer(ServerSettings settings, ServerConnector connector, Sessions sessions) {
        this.sessions = sessions;
        jetty = connector.getServer();
        address = URI.create("http://" + HostPort.normalizeHost(connector.getHost()) + ":" + connector.getLocalPort());
        sockets = ServerWebSocketContainer.ensure(jetty);
        // A connection keeps its own idle time.
        sockets.setIdleTimeout(Duration.ZERO);
        requests = new GracefulHandler(new Routes(settings, sessions, sockets));
        jetty.setHandler(requests);
        jetty.setErrorHandler(SpeechServer::answerMalformed);
        jetty.addBean(new NetworkConnectionLimit(settings.limits().streams() + CONNECTIONS_BESIDE_STREAMS, jetty));
    }

    /** Takes the port, so that a wrong one is reported at once, and then loads the model. Early clients wait for it. */
    public static SpeechServer start(ServerSettings settings, Loader loader, Consumer<String> log) throws IOException {
        ServerConnector connector = listen(settings);
        AudioOptions files = AudioOptions.defaults().withQuietFilesRaised();
        Sessions sessions;
        try {
            sessions = new Sessions(
                    loader.load(),
                    settings.threads(),
                    settings.limits(),
                    settings.ffmpeg() ? files : files.withoutFfmpeg(),
                    log);
        } catch (IOException | RuntimeException e) {
            connector.close();
            throw e;
        }
        SpeechServer server = new SpeechServer(settings, connector, sessions);
        LifeCycle.start(server.jetty);
        return server;
    }

    public URI address() {
        return address;
    }

    /** Returns how many streams it admits, which is fewer than was asked for in a small heap. */
    public int maxStreams() {
        return sessions.limits().streams();
    }

    public Recognizer recognizer() {
        return sessions.recognizer();
    }

    /** Tells a watch how long each live message waits for its lane, and how long it is worked on. */
    public void reportTo(StageWatch watch) {
        sessions.metrics().reportTo(watch);
    }

    /** Sends every live stream its last final, lets files finish for a while, and stops. */
    @Override
    public void close() {
        try (sessions) {
            try {
                sessions.drain(TIME_TO_FINISH);
                awaitGoodbyes();
            } finally {
                LifeCycle.stop(jetty);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void awaitGoodbyes() throws InterruptedException {
        long deadline = System.nanoTime() + TIME_FOR_GOODBYES.toNanos();
        // A session frees its place just before its last message is sent.
        do {
            Thread.sleep(20);
        } while ((!sockets.getOpenSessions().isEmpty() || requests.getCurrentRequestCount() > 0)
                && System.nanoTime() - deadline < 0);
    }

    private static ServerConnector listen(ServerSettings settings) throws IOException {
        QueuedThreadPool threads = new QueuedThreadPool(NETWORK_THREADS + settings.threads(), NETWORK_THREADS / 2);
        threads.setName("sonorant-http");
        threads.setReservedThreads(1);
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setRequestHeaderSize(HEADER_BYTES);
        Server jetty = new Server(threads);
        ServerConnector connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
        connector.setHost(settings.address().getHostString());
        connector.setPort(settings.address().getPort());
        connector.setIdleTimeout(settings.limits().idle().toMillis());
        connector.setAcceptQueueSize(WAITING_CONNECTIONS);
        jetty.addConnector(connector);
        try {
            connector.open();
        } catch (IOException e) {
            throw new IOException(
                    connector.getHost() + ":" + connector.getPort() + ": can't listen there ("
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage()
                            + "); choose a free --port, and a --host of this machine",
                    e);
        }
        return connector;
    }

    /** Jetty's own error page is HTML, and quotes the URL, which may hold a token. */
    private static boolean answerMalformed(Request request, Response response, Callback callback) {
        int status = response.getStatus();
        Replies.refuse(
                response,
                callback,
                status,
                HttpStatus.isServerError(status) ? "server_error" : "bad_request",
                "the request can't be served: " + HttpStatus.getMessage(status));
        return true;
    }
}
