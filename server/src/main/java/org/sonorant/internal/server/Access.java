package org.sonorant.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.sonorant.internal.server.session.Refusal;
import org.sonorant.internal.text.UserText;

/** Who may use a server. It is no record, so that nothing prints its token. */
public final class Access {
    static final String TOKEN_PARAMETER = "access_token";
    /** A browser's WebSocket can set no header but its subprotocols. It offers one of these and its token's. */
    static final List<String> SUBPROTOCOLS = List.of("sonorant", "realtime");

    private static final String TOKEN_SUBPROTOCOL = "bearer.";
    private static final String OPENAI_TOKEN_SUBPROTOCOL = "openai-insecure-api-key.";
    private static final String BEARER = "Bearer ";
    private static final Pattern LOOPBACK_NAME =
            Pattern.compile("([a-z0-9-]+\\.)*localhost\\.?|127(\\.[0-9]{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]");
    private static final Pattern TOKEN = Pattern.compile("[!-~]+");

    private final Optional<String> token;
    private final List<URI> origins;

    /** Takes the token that clients must show, and the origins whose pages may call besides the server's own. */
    public Access(Optional<String> token, List<String> origins) {
        if (token.isPresent() && !TOKEN.matcher(token.get()).matches()) {
            throw new IllegalArgumentException("the token must be one word of printable ASCII characters");
        }
        this.token = token;
        this.origins = origins.stream().map(Access::origin).toList();
    }

    public boolean hasToken() {
        return token.isPresent();
    }

    /** A page from elsewhere can point a name of its own at this machine, and then counts as the same origin. */
    void checkHostOnLoopback(Request request, String ownName) throws Refusal {
        String host = Request.getServerName(request).toLowerCase(Locale.ROOT);
        if (!LOOPBACK_NAME.matcher(host).matches()
                && !host.equalsIgnoreCase(ownName)
                && origins.stream().noneMatch(origin -> origin.getHost().equals(host))) {
            throw new Refusal(
                    Refusal.Kind.FORBIDDEN,
                    UserText.quote(host) + " is not a name of this server; use localhost,"
                            + " or start the server with --allow-origin https://NAME");
        }
    }

    /** Returns the origin of a page that may call. Programs send none. */
    Optional<String> checkOrigin(Request request) throws Refusal {
        String origin = request.getHeaders().get(HttpHeader.ORIGIN);
        if (origin == null) {
            return Optional.empty();
        }
        String host = request.getHeaders().get(HttpHeader.HOST);
        if (origin.equalsIgnoreCase("http://" + host)
                || origin.equalsIgnoreCase("https://" + host)
                || origins.stream().anyMatch(listed -> origin.equalsIgnoreCase(listed.toString()))) {
            return Optional.of(origin);
        }
        throw new Refusal(
                Refusal.Kind.FORBIDDEN,
                "pages of " + UserText.quote(origin) + " may not call this server; start it with --allow-origin");
    }

    /** Takes the values of the query's token parameter, which only a WebSocket may use. */
    void checkToken(Request request, List<String> fromQuery) throws Refusal {
        if (token.isEmpty()) {
            return;
        }
        String header = request.getHeaders().get(HttpHeader.AUTHORIZATION);
        String subprotocol = TOKEN_SUBPROTOCOL
                + Base64.getUrlEncoder()
                        .withoutPadding()
                        .encodeToString(token.get().getBytes(UTF_8));
        boolean shown = (header != null
                        && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                        && same(header.substring(BEARER.length()).strip(), token.get()))
                || fromQuery.stream().anyMatch(value -> same(value, token.get()))
                || request.getHeaders().getCSV(HttpHeader.SEC_WEBSOCKET_SUBPROTOCOL, false).stream()
                        .anyMatch(value ->
                                same(value, subprotocol) || same(value, OPENAI_TOKEN_SUBPROTOCOL + token.get()));
        if (!shown) {
            throw new Refusal(
                    Refusal.Kind.INVALID_API_KEY,
                    "the token is missing or wrong; send the header 'Authorization: Bearer TOKEN'");
        }
    }

    /** The time that this takes depends only on the length of what was shown. */
    private static boolean same(String shown, String secret) {
        return MessageDigest.isEqual(shown.getBytes(UTF_8), secret.getBytes(UTF_8));
    }

    /** Returns it as a browser writes it: in lower case, with no path and no default port. */
    private static URI origin(String text) {
        String plain = text.toLowerCase(Locale.ROOT)
                .replaceFirst("/$", "")
                .replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2");
        String problem = "--allow-origin " + UserText.quote(text) + ": write it as https://example.org, with no path";
        try {
            URI uri = new URI(plain);
            if (!plain.equals(
                    uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort()))) {
                throw new IllegalArgumentException(problem);
            }
            return uri;
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(problem, e);
        }
    }
}
