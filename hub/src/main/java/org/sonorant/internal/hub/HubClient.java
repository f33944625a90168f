package org.sonorant.internal.hub;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** Asks the hub about the files of one model. */
final class HubClient {
    private static final int MOST_REDIRECTS = 10;
    private static final int TOO_MANY_REQUESTS = 429;
    private static final int LONGEST_WAIT_SECONDS = 600;
    private static final Pattern SPENT_LIMIT = Pattern.compile(";\\s*r=0\\s*;\\s*t=(\\d{1,9})");

    /**
     * A file on the hub.
     *
     * @param etag names its content, and is its checksum
     * @param bytes its size, or -1 if the hub does not tell
     */
    record Remote(String file, String commit, String etag, long bytes) {}

    /**
     * What the hub knows of a file.
     *
     * @param certain if there is no file, whether the hub said that the model lacks it. A mirror may not tell
     */
    record Answer(Optional<Remote> remote, boolean certain) {}

    /** An answer that asking again won't change. */
    static final class Refusal extends IOException {
        private static final long serialVersionUID = 1;

        Refusal(String message) {
            super(message);
        }
    }

    /** An answer that may change, though not before some seconds have passed. */
    static final class Busy extends IOException {
        private static final long serialVersionUID = 1;

        final long seconds;

        Busy(int status, long seconds) {
            super("HTTP status " + status);
            this.seconds = seconds;
        }
    }

    private final String model;
    private final URI endpoint;
    private final Connections connections;

    HubClient(String model, HubSettings settings) throws IOException {
        this.model = model;
        endpoint = settings.endpoint();
        connections = new Connections(settings);
    }

    Answer describe(String revision, String file) throws IOException {
        HttpURLConnection answer = request("HEAD", revision, file, 0);
        try {
            int status = answer.getResponseCode();
            String code = header(answer, "X-Error-Code");
            if (status == HttpURLConnection.HTTP_NOT_FOUND && (code.isEmpty() || code.equals("EntryNotFound"))) {
                return new Answer(Optional.empty(), !code.isEmpty());
            }
            requireSuccess(answer);
            String commit = header(answer, "X-Repo-Commit");
            String etag = header(answer, "X-Linked-Etag", "ETag")
                    .replaceFirst("^W/", "")
                    .replace("\"", "");
            String size = isRedirect(status)
                    ? header(answer, "X-Linked-Size")
                    : header(answer, "X-Linked-Size", "Content-Length");
            // Both become names of files.
            if (!commit.matches("\\p{XDigit}{40}") || !etag.matches("\\w[\\w-]{0,127}")) {
                throw new Refusal(model + ": " + endpoint.getHost()
                        + " does not answer as a model hub; check HF_ENDPOINT and your proxy");
            }
            return new Answer(
                    Optional.of(new Remote(file, commit, etag, size.matches("\\d{1,18}") ? Long.parseLong(size) : -1)),
                    true);
        } finally {
            answer.disconnect();
        }
    }

    /** Asks for a file from a byte on. The answer has all of it unless its status is 206. */
    HttpURLConnection get(Remote remote, long from) throws IOException {
        HttpURLConnection answer = request("GET", remote.commit(), remote.file(), from);
        requireSuccess(answer);
        return answer;
    }

    /** Words a failure of the network. */
    IOException unreachable(IOException cause) {
        String reason = cause instanceof UnknownHostException
                ? "no host " + cause.getMessage()
                : cause instanceof SSLException
                        ? "no trusted connection; SSL_CERT_FILE can name further authorities"
                        : Objects.requireNonNullElse(
                                cause.getMessage(), cause.getClass().getSimpleName());
        return new IOException(
                model + ": can't be downloaded from " + endpoint.getHost() + " (" + reason
                        + "); check the network and the proxy and try again, or give a folder with the model",
                cause);
    }

    Refusal noSuchModel() {
        return new Refusal(model + ": no such folder, and " + endpoint.getHost()
                + " has no such model; check the name, or set HF_TOKEN if it is private");
    }

    /** A HEAD request stops at the answer that describes the file, as the store behind it knows no commit. */
    private HttpURLConnection request(String method, String revision, String file, long from) throws IOException {
        URI target = URI.create(endpoint + "/" + model + "/resolve/" + revision + "/" + file);
        for (int redirects = 0; redirects < MOST_REDIRECTS; redirects++) {
            HttpURLConnection answer = connections.open(method, target);
            if (from > 0) {
                answer.setRequestProperty("Range", "bytes=" + from + "-");
            }
            if (!isRedirect(answer.getResponseCode())
                    || (method.equals("HEAD")
                            && !header(answer, "X-Linked-Etag").isEmpty())) {
                return answer;
            }
            String location = header(answer, "Location");
            answer.disconnect();
            target = redirected(target, location);
        }
        throw new IOException("too many redirects");
    }

    private static URI redirected(URI from, String location) throws IOException {
        try {
            return HubSettings.webAddress(from.resolve(new URI(location)).toString())
                    .filter(to -> to.getScheme().equalsIgnoreCase("https")
                            || from.getScheme().equalsIgnoreCase("http"))
                    .orElseThrow(() -> new IOException("a redirect to an unsafe address"));
        } catch (URISyntaxException e) {
            throw new IOException("a redirect to no address", e);
        }
    }

    private void requireSuccess(HttpURLConnection answer) throws IOException {
        int status = answer.getResponseCode();
        if (status >= HttpURLConnection.HTTP_OK && status < HttpURLConnection.HTTP_BAD_REQUEST) {
            return;
        }
        String code = header(answer, "X-Error-Code");
        long seconds = Math.max(0, secondsToWait(answer));
        answer.disconnect();
        if (code.equals("GatedRepo")) {
            throw new Refusal(model + ": its owners must grant access; ask on its page, and set HF_TOKEN");
        }
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED || code.equals("RepoNotFound")) {
            throw noSuchModel();
        }
        if (status < HttpURLConnection.HTTP_INTERNAL_ERROR && status != TOO_MANY_REQUESTS) {
            throw new Refusal(String.valueOf(
                    unreachable(new IOException("HTTP status " + status)).getMessage()));
        }
        if (seconds > LONGEST_WAIT_SECONDS) {
            throw new Refusal(model + ": " + endpoint.getHost() + " takes no requests for " + seconds
                    + " s; try again then, or give a folder with the model");
        }
        throw new Busy(status, seconds);
    }

    /** The hub tells of its own limit in a RateLimit header, and others use Retry-After, with seconds or a date. */
    private static long secondsToWait(HttpURLConnection answer) {
        Matcher limit = SPENT_LIMIT.matcher(header(answer, "RateLimit"));
        if (limit.find()) {
            // The header's seconds are rounded.
            return Long.parseLong(limit.group(1)) + 1;
        }
        long now = answer.getHeaderFieldDate("Date", System.currentTimeMillis());
        return answer.getHeaderFieldLong("Retry-After", (answer.getHeaderFieldDate("Retry-After", now) - now) / 1000);
    }

    private static boolean isRedirect(int status) {
        return status >= HttpURLConnection.HTTP_MULT_CHOICE && status < HttpURLConnection.HTTP_BAD_REQUEST;
    }

    private static String header(HttpURLConnection answer, String... names) {
        return Stream.of(names)
                .map(answer::getHeaderField)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }
}
