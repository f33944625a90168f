package org.sonorant.internal.kafka.record;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.StreamFormat;
import org.sonorant.internal.options.StreamOptions;

/**
 * All that a stream's decoder starts from, be the stream new or resumed.
 *
 * @param first the record that it will be given first
 * @param refusedThrough the last record that has a dead letter already
 * @param isResumed whether it was saved, and so has had its warnings
 * @param warnings say which headers of a new stream are left out, and why
 */
public record StreamStart(
        AudioRecord first,
        Shape shape,
        Progress progress,
        long refusedThrough,
        boolean isResumed,
        List<String> warnings) {
    private static final List<String> TRACE_HEADERS = List.of("traceparent", "tracestate");
    private static final int MOST_KEPT_BYTES = 16 << 10;

    /** How a stream's end is known. */
    public enum Shape {
        /** By a null value, or by the idle timeout. */
        CHUNKS,
        /** It is one record. */
        WHOLE_FILE,
        /** No header says so, but its first record is the start of a file. The start of something else also ends it. */
        CUT_FILE
    }

    /**
     * Resumes a saved stream if that fits the record, and otherwise reads a new stream's headers.
     *
     * @throws IOException if the saved stream makes no sense
     */
    public static StreamStart at(AudioRecord record, @Nullable SavedStream saved, Set<String> keptNames)
            throws IOException {
        if (saved != null && saved.hasProgress()) {
            Progress progress = Progress.of(saved, record);
            if (saved.offset() == record.offset() || goesOnAfterDeletion(progress, record)) {
                boolean isFile = progress.opening().options().format() == StreamFormat.Coded.FILE;
                return new StreamStart(
                        record,
                        isFile ? shapeOf(record) : Shape.CHUNKS,
                        progress,
                        saved.refusedThrough(),
                        true,
                        List.of());
            }
        }
        Shape shape = shapeOf(record);
        StreamFormat format =
                shape == Shape.CHUNKS ? record.format().orElse(StreamFormat.DEFAULT) : StreamFormat.Coded.FILE;
        List<String> warnings = new ArrayList<>();
        Opening opening = new Opening(
                optionsOf(record, format, warnings),
                keptOf(record, keptNames, warnings),
                record.source().timestamp());
        boolean isJudged = !(format instanceof StreamFormat.Raw);
        Progress progress = new Progress(opening, new Mark(record.offset(), 0, new byte[0]), isJudged, List.of());
        return new StreamStart(record, shape, progress, saved == null ? -1 : saved.refusedThrough(), false, warnings);
    }

    public StreamOptions options() {
        return progress.opening().options();
    }

    public boolean isWholeFile() {
        return shape == Shape.WHOLE_FILE;
    }

    /** Only an {@code offset} header shows that a later record belongs to the same stream, and how much is missing. */
    private static boolean goesOnAfterDeletion(Progress progress, AudioRecord record) {
        StreamOptions options = progress.opening().options();
        return options.layout().isPresent()
                && record.format().orElse(options.format()).equals(options.format())
                && record.firstSample().orElse(-1) > progress.mark().frame();
    }

    private static Shape shapeOf(AudioRecord record) {
        if (!record.looksLikeFile()) {
            return Shape.CHUNKS;
        }
        return FileExtent.isCutShort(record.source().value()) ? Shape.CUT_FILE : Shape.WHOLE_FILE;
    }

    /** A bad option is left out, so that the audio is not lost for it. */
    private static StreamOptions optionsOf(AudioRecord record, StreamFormat format, List<String> warnings)
            throws BadOptionException {
        Map<String, String> values = new HashMap<>(Map.of(StreamOptions.FORMAT, format.toString()));
        for (String name : StreamOptions.NAMES) {
            String value = record.header(name);
            if (value != null && !name.equals(StreamOptions.FORMAT)) {
                try {
                    StreamOptions.parse(Map.of(StreamOptions.FORMAT, format.toString(), name, value));
                    values.put(name, value);
                } catch (BadOptionException e) {
                    warnings.add(e.getMessage() + " (the stream goes on without this option)");
                }
            }
        }
        return StreamOptions.parse(values);
    }

    private static List<Header> keptOf(AudioRecord record, Set<String> names, List<String> warnings) {
        List<Header> kept = new ArrayList<>();
        Set<String> leftOut = new TreeSet<>();
        int room = MOST_KEPT_BYTES;
        for (Header header : record.source().headers()) {
            if (names.contains(header.key()) || TRACE_HEADERS.contains(header.key())) {
                if (AudioRecord.bytesOf(header) <= room) {
                    room -= AudioRecord.bytesOf(header);
                    kept.add(new RecordHeader(header.key(), header.value()));
                } else {
                    leftOut.add(header.key());
                }
            }
        }
        if (!leftOut.isEmpty()) {
            warnings.add(
                    "the headers " + leftOut + " are not kept; keep at most " + MOST_KEPT_BYTES + " bytes of headers");
        }
        return kept;
    }
}
