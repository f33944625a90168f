package org.sonorant.internal.cli.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/** A folder's record of which recording each transcript is of, since names and times can't tell two recordings apart. */
final class Origins {
    private static final int SAMPLED_BYTES = 1 << 16;

    private record Origin(String content, String place) {}

    private final Path file;
    private final URI folder;
    private final Map<String, Origin> known = new HashMap<>();

    Origins(Path folder) throws IOException {
        this.folder = folder.toUri();
        file = folder.resolve(".sonorant-origins");
        if (Files.exists(file)) {
            Files.readAllLines(file, ISO_8859_1).stream()
                    .map(line -> line.split(" ", -1))
                    .filter(fields -> fields.length == 3)
                    .forEach(fields -> known.put(fields[0], new Origin(fields[1], fields[2])));
        }
    }

    void note(Path transcript, Path recording) throws IOException {
        Origin origin = originOf(recording);
        if (!origin.equals(known.put(nameOf(transcript), origin))) {
            String line = String.join(" ", nameOf(transcript), origin.content(), origin.place());
            Files.writeString(file, line + "\n", CREATE, APPEND);
        }
    }

    /** Tells whether a transcript is of what a recording now holds. It throws if the transcript is another file's. */
    boolean isCurrent(Path transcript, Path recording) throws IOException {
        Origin now = originOf(recording);
        Origin then = known.getOrDefault(nameOf(transcript), now);
        if (!then.content().equals(now.content()) && !then.place().equals(now.place())) {
            throw new IOException(recording + ": " + transcript + " is the transcript of " + then.place()
                    + "; give another --output folder, or delete that transcript");
        }
        return then.content().equals(now.content())
                && Files.getLastModifiedTime(transcript).compareTo(Files.getLastModifiedTime(recording)) >= 0;
    }

    private String nameOf(Path transcript) {
        return folder.relativize(transcript.toUri()).getRawPath();
    }

    /** The sample is from the middle, as many recordings start alike. */
    private static Origin originOf(Path recording) throws IOException {
        long size = Files.size(recording);
        try (InputStream in = Files.newInputStream(recording)) {
            in.skipNBytes(Math.max(0, size - SAMPLED_BYTES) / 2);
            return new Origin(
                    size + "-" + UUID.nameUUIDFromBytes(in.readNBytes(SAMPLED_BYTES)),
                    recording.toRealPath().toUri().getRawPath());
        }
    }
}
