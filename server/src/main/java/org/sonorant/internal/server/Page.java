package org.sonorant.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.sonorant.internal.server.openai.Replies;

/** Serves the files of the page from the jar. */
final class Page {
    private static final Pattern FILE = Pattern.compile("/([a-z-]+\\.(html|js|css|svg))");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");
    // The browser then loads nothing from elsewhere, runs no inline script, and lets no other page frame this one.
    private static final String POLICY =
            "default-src 'self'; media-src blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private Page() {}

    /** Answers, and returns true, if the path is one of the page's. The page is told the largest upload. */
    static boolean serve(String path, long uploadBytes, Response response, Callback callback) throws IOException {
        Matcher name = FILE.matcher(path.equals("/") ? "/index.html" : path);
        try (InputStream in = name.matches() ? Page.class.getResourceAsStream("page/" + name.group(1)) : null) {
            if (in == null) {
                return false;
            }
            response.getHeaders().put("Content-Security-Policy", POLICY).put(HttpHeader.CACHE_CONTROL, "no-cache");
            Replies.send(
                    response,
                    callback,
                    TYPES.get(name.group(2)) + "; charset=utf-8",
                    new String(in.readAllBytes(), UTF_8).replace("{{upload-bytes}}", Long.toString(uploadBytes)));
            return true;
        }
    }
}
