package org.sonorant.internal.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the environment's variables say of the hub and its cache, read as {@code huggingface_hub} reads them. */
public final class HubSettings {
    private static final int DEFAULT_TIMEOUT_SECONDS = 30;
    private static final int LONGEST_TIMEOUT_SECONDS = 86_400;

    private final Map<String, String> variables;

    public HubSettings(Map<String, String> variables) {
        this.variables = Map.copyOf(variables);
    }

    Path cache() {
        return first("HF_HUB_CACHE", "HUGGINGFACE_HUB_CACHE").map(this::path).orElseGet(() -> home().resolve("hub"));
    }

    boolean isOffline() {
        return isTrue("HF_HUB_OFFLINE", "TRANSFORMERS_OFFLINE");
    }

    URI endpoint() throws IOException {
        String given = first("HF_ENDPOINT").orElse("https://huggingface.co");
        return webAddress(given.replaceFirst("/+$", ""))
                .orElseThrow(
                        () -> new IOException("HF_ENDPOINT must be an address that starts with https:// or http://"));
    }

    int timeoutMillis() {
        int seconds = first("HF_HUB_DOWNLOAD_TIMEOUT")
                .filter(text -> text.matches("[1-9]\\d{0,8}"))
                .map(Integer::parseInt)
                .orElse(DEFAULT_TIMEOUT_SECONDS);
        return 1000 * Math.min(LONGEST_TIMEOUT_SECONDS, seconds);
    }

    /** Returns the user's access token, which private models need. */
    Optional<String> token() throws IOException {
        if (isTrue("HF_HUB_DISABLE_IMPLICIT_TOKEN")) {
            return Optional.empty();
        }
        Path file = first("HF_TOKEN_PATH").map(this::path).orElseGet(() -> home().resolve("token"));
        String token = first("HF_TOKEN").orElse("");
        if (token.isEmpty() && Files.isRegularFile(file) && Files.isReadable(file)) {
            token = new String(Files.readAllBytes(file), UTF_8).strip();
        }
        return Optional.of(token).filter(text -> text.matches("\\p{Graph}+"));
    }

    /** Returns a file of the certificate authorities to trust in place of Java's. */
    Optional<Path> certificates() {
        return first("SSL_CERT_FILE", "REQUESTS_CA_BUNDLE").map(this::path);
    }

    /** Returns the proxy that the variables name for an address. */
    Optional<URI> proxyFor(URI target) throws IOException {
        String name = target.getScheme().toLowerCase(Locale.ROOT) + "_proxy";
        Optional<String> given = first(name, name.toUpperCase(Locale.ROOT), "all_proxy", "ALL_PROXY");
        if (given.isEmpty() || bypassesProxy(target)) {
            return Optional.empty();
        }
        // The message leaves the value out, as it may hold a password.
        return Optional.of(webAddress(given.get().contains("://") ? given.get() : "http://" + given.get())
                .filter(proxy -> proxy.getScheme().equalsIgnoreCase("http"))
                .orElseThrow(() ->
                        new IOException("the proxy in " + name + " or all_proxy must have the form http://host:port")));
    }

    boolean bypassesProxy(URI target) {
        String host = target.getHost().toLowerCase(Locale.ROOT);
        return Stream.of(first("no_proxy", "NO_PROXY").orElse("").split("[,\\s]+"))
                .map(entry -> entry.toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.", ""))
                .anyMatch(entry -> entry.equals("*")
                        || ("." + host).endsWith("." + entry)
                        || entry.equals(host + ":" + target.getPort()));
    }

    static Optional<URI> webAddress(String text) {
        try {
            URI address = new URI(text);
            boolean fits = address.getHost() != null
                    && address.getPort() < 1 << Short.SIZE
                    && String.valueOf(address.getScheme()).matches("(?i)https?");
            return fits ? Optional.of(address) : Optional.empty();
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    private Path home() {
        return first("HF_HOME").map(this::path).orElseGet(() -> path(first("XDG_CACHE_HOME")
                        .orElse("~/.cache"))
                .resolve("huggingface"));
    }

    private Path path(String text) {
        return text.equals("~") || text.startsWith("~/")
                ? Path.of(first("HOME").orElse(System.getProperty("user.home")), text.substring(1))
                : Path.of(text);
    }

    private boolean isTrue(String... names) {
        return first(names).filter(text -> text.matches("(?i)1|on|yes|true")).isPresent();
    }

    private Optional<String> first(String... names) {
        return Stream.of(names)
                .map(name -> variables.getOrDefault(name, "").strip())
                .filter(value -> !value.isEmpty())
                .findFirst();
    }
}
