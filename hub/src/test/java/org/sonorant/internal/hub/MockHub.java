package org.sonorant.internal.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A hub on the loopback with one model. As on the real one, its weights lie in a store at another address. */
final class MockHub implements AutoCloseable {
    static final String MODEL = "someone/whisper";
    static final String COMMIT = "0123456789abcdef0123456789abcdef01234567";
    static final String CONFIG = "hello\n";
    // As `git hash-object` gives it.
    static final String CONFIG_ETAG = "ce013625030ba8dba906f756967f9e9ca394464a";

    final byte[] weights = new byte[300_000];
    final String weightsEtag;
    /** The Range of each request to the store, or "all". */
    final List<String> ranges = new CopyOnWriteArrayList<>();
    /** Who was shown a token. */
    final Set<String> tokens = ConcurrentHashMap.newKeySet();

    /** The store breaks off before this byte. */
    volatile int breaksAt = Integer.MAX_VALUE;
    /** It also breaks off after so many bytes of an answer. */
    volatile int mostAtOnce = Integer.MAX_VALUE;

    /** A header with which the hub refuses all requests for a second from the first. */
    volatile String limit = "";

    final List<Long> refusedNanos = new CopyOnWriteArrayList<>();

    volatile boolean corrupts;
    volatile boolean resumes = true;
    volatile Runnable beforeWeights = () -> {};

    private final HttpServer hub = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final HttpServer store = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    MockHub() throws IOException, NoSuchAlgorithmException {
        new Random(1).nextBytes(weights);
        weightsEtag =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(weights));
        hub.createContext("/", this::answer);
        store.createContext("/", this::serveWeights);
        hub.start();
        store.start();
    }

    String address() {
        return "http://localhost:" + hub.getAddress().getPort();
    }

    @Override
    public void close() {
        hub.stop(0);
        store.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        noteToken(exchange, "hub");
        String path = exchange.getRequestURI().getPath();
        if (!limit.isEmpty() && (refusedNanos.isEmpty() || System.nanoTime() - refusedNanos.get(0) < 1e9)) {
            refusedNanos.add(System.nanoTime());
            exchange.getResponseHeaders().add(limit.split(": ")[0], limit.split(": ")[1]);
            exchange.sendResponseHeaders(429, -1);
        } else if (path.equals("/moved/config.json")) {
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.getResponseHeaders().add("X-Repo-Commit", COMMIT);
            exchange.getResponseHeaders().add("ETag", "W/\"" + CONFIG_ETAG + "\"");
            exchange.sendResponseHeaders(200, head ? -1 : CONFIG.length());
            if (!head) {
                exchange.getResponseBody().write(CONFIG.getBytes(UTF_8));
            }
        } else if (!path.matches("/" + MODEL + "/resolve/(main|" + COMMIT + ")/.*")) {
            exchange.sendResponseHeaders(401, -1);
        } else if (path.endsWith("/config.json")) {
            exchange.getResponseHeaders().add("Location", "/moved/config.json");
            exchange.sendResponseHeaders(307, -1);
        } else if (path.endsWith("/model.safetensors")) {
            exchange.getResponseHeaders().add("X-Repo-Commit", COMMIT);
            exchange.getResponseHeaders().add("X-Linked-Etag", "\"" + weightsEtag + "\"");
            exchange.getResponseHeaders().add("X-Linked-Size", Integer.toString(weights.length));
            exchange.getResponseHeaders()
                    .add("Location", "http://localhost:" + store.getAddress().getPort() + "/blob?signed=1");
            exchange.sendResponseHeaders(302, -1);
        } else {
            exchange.getResponseHeaders().add("X-Error-Code", "EntryNotFound");
            exchange.sendResponseHeaders(404, -1);
        }
        exchange.close();
    }

    private void serveWeights(HttpExchange exchange) throws IOException {
        noteToken(exchange, "store");
        String range = exchange.getRequestHeaders().getFirst("Range");
        ranges.add(range == null ? "all" : range);
        beforeWeights.run();
        int from = range == null || !resumes ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
        int count = Math.min(mostAtOnce, Math.min(breaksAt, weights.length) - from);
        exchange.sendResponseHeaders(from == 0 ? 200 : 206, weights.length - from);
        exchange.getResponseBody().write(corrupts ? new byte[weights.length] : weights, from, count);
        exchange.getResponseBody().flush();
        if (from + count < weights.length) {
            throw new IOException("the server drops the connection at this");
        }
        exchange.close();
    }

    private void noteToken(HttpExchange exchange, String who) {
        if (exchange.getRequestHeaders().containsKey("Authorization")) {
            tokens.add(who + ": " + exchange.getRequestHeaders().getFirst("Authorization"));
        }
    }
}
