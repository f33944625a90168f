package org.sonorant.internal.kafka.client;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.sonorant.internal.text.TextFile;

/** Reads the properties file that Kafka's own tools take. Its errors quote nothing but the names of settings. */
public final class ConfigFile {
    private static final Pattern NAME = Pattern.compile("[\\w-]+(\\.[\\w-]+)+");
    private static final Set<String> KNOWN = Stream.of(
                    ConsumerConfig.configNames(), ProducerConfig.configNames(), AdminClientConfig.configNames())
            .flatMap(Set::stream)
            .collect(Collectors.toSet());

    private ConfigFile() {}

    /** Reads settings for clients, and refuses lines that are plainly mistakes. */
    public static Map<String, String> read(Path file) throws IOException {
        Map<String, String> settings = readUnchecked(file);
        for (String name : settings.keySet()) {
            check(file, name);
        }
        return settings;
    }

    public static Map<String, String> readUnchecked(Path file) throws IOException {
        Properties properties = new Properties();
        try (Reader text = TextFile.open(file)) {
            properties.load(text);
        } catch (IllegalArgumentException e) {
            throw new IOException(file + ": a backslash starts no valid escape; write each backslash twice");
        }
        Map<String, String> settings = new TreeMap<>();
        for (String name : properties.stringPropertyNames()) {
            settings.put(name, properties.getProperty(name).strip());
        }
        return settings;
    }

    /** Kafka ignores what it does not know, so a mistake would silently turn off TLS. Plug-ins have their own names. */
    private static void check(Path file, String name) throws IOException {
        String usual = name.toLowerCase(Locale.ROOT).replaceAll("[_-]", ".");
        if (KNOWN.contains(name)) {
            return;
        } else if (KNOWN.contains(usual)) {
            throw new IOException(file + ": Kafka does not know " + name + "; write " + usual);
        } else if (!NAME.matcher(name).matches()) {
            throw new IOException(file + ": a line is no setting; write NAME=VALUE, start comments with #,"
                    + " and end a line that goes on with a backslash");
        }
    }
}
