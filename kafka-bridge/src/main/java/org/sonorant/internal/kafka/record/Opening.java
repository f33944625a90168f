package org.sonorant.internal.kafka.record;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.StreamOptions;

/**
 * What a stream's first record has settled.
 *
 * @param kept the headers that its events get
 * @param startedMillis that record's timestamp
 */
public record Opening(StreamOptions options, List<Header> kept, long startedMillis) {
    static Opening read(BinaryReader in) {
        long startedMillis = in.readLong();
        Map<String, String> options = new HashMap<>();
        in.readList(() -> Map.entry(in.readString(), in.readString()))
                .forEach(option -> options.put(option.getKey(), option.getValue()));
        List<Header> kept = in.readList(() -> new RecordHeader(
                in.readString(), in.readList(in::readBytes).stream().findAny().orElse(null)));
        try {
            return new Opening(StreamOptions.parse(options), kept, startedMillis);
        } catch (BadOptionException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    void write(BinaryWriter out) {
        out.writeLong(startedMillis);
        out.writeList(List.copyOf(options.values().entrySet()), option -> {
            out.writeString(option.getKey());
            out.writeString(option.getValue());
        });
        out.writeList(kept, header -> {
            out.writeString(header.key());
            out.writeList(header.value() == null ? List.of() : List.of(header.value()), out::writeBytes);
        });
    }

    /** Returns it without the words, the spots and the grammar. */
    public Opening uncustomised() {
        return new Opening(
                new StreamOptions(
                        options.format(),
                        options.channel(),
                        List.of(),
                        List.of(),
                        Optional.empty(),
                        options.labels(),
                        options.timing()),
                kept,
                startedMillis);
    }
}
