package org.sonorant.internal.latency.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Fills the templates of this package. They escape every value, unless it stands in three braces. */
final class Templates {
    private Templates() {}

    static String fill(String name, Object values) {
        return Mustache.compiler()
                .withLoader(part -> new StringReader(read(part)))
                .compile(read(name))
                .execute(values);
    }

    private static String read(String name) {
        try (InputStream in = Objects.requireNonNull(Templates.class.getResourceAsStream(name + ".mustache"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
