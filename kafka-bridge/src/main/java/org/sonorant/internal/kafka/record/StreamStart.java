package org.sonorant.internal.kafka.record;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.Probe;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.Labels;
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
     * @param hold what the key's last stream has left, if that went idle
     * @throws IOException if the saved stream makes no sense
     */
    public static StreamStart at(
            AudioRecord record, @Nullable SavedStream saved, @Nullable Hold hold, Set<String> keptNames)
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
        List<String> warnings = new ArrayList<>();
        long now = record.source().timestamp();
        Opening opening;
        byte[] carried = {};
        if (hold != null && goesOnAfter(hold, record, keptNames)) {
            Opening held = hold.opening();
            // An offset header counts from the call's start, and so do the times that follow from it.
            opening = record.firstSample().isPresent() ? held : new Opening(held.options(), held.kept(), now);
            // Zeros stand in for the start of a sample, so that the later ones are not cut in the wrong place.
            carried = new byte[hold.unfinishedBytes()];
        } else {
            StreamFormat format =
                    shape == Shape.CHUNKS ? record.format().orElse(StreamFormat.DEFAULT) : StreamFormat.Coded.FILE;
            opening = new Opening(
                    optionsOf(record, Map.of(StreamOptions.FORMAT, format.toString()), warnings),
                    keptOf(record, keptNames, warnings),
                    now);
        }
        StreamFormat format = opening.options().format();
        wrappingOf(record, format).ifPresent(warnings::add);
        boolean isJudged = !(format instanceof StreamFormat.Raw);
        Progress progress = new Progress(opening, new Mark(record.offset(), 0, carried), isJudged, false, List.of());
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

    /** A key may also be used for another call, which shows in a first record that contradicts the held one. */
    private static boolean goesOnAfter(Hold hold, AudioRecord record, Set<String> keptNames) throws BadOptionException {
        StreamOptions options = hold.opening().options();
        List<String> unheeded = new ArrayList<>();
        return record.source().timestamp() - hold.heardMillis() <= Hold.LONGEST.toMillis()
                && !record.looksLikeFile()
                && record.firstSample().orElse(-1) != 0
                && record.format().orElse(options.format()).equals(options.format())
                && optionsOf(record, options.values(), unheeded).equals(options)
                // A tracing agent gives each record a context of its own.
                && keptOf(record, keptNames, unheeded).stream()
                        .filter(header -> !TRACE_HEADERS.contains(header.key()))
                        .allMatch(hold.opening().kept()::contains);
    }

    /** Either may be chance, and a WAV's header before its samples does little harm. So the stream goes on. */
    private static Optional<String> wrappingOf(AudioRecord record, StreamFormat format) {
        if (SchemaFraming.isOn(record.source())) {
            return Optional.of("the value seems wrapped by a schema registry's serializer, in Avro, Protobuf or JSON;"
                    + " send the bare audio, with ByteArraySerializer");
        } else if (format != StreamFormat.Coded.FILE
                && Probe.of(record.source().value()).isPresent()) {
            return Optional.of("the value starts like an audio file, but is decoded as " + format
                    + " because of its format or offset header; send it with neither, or with format=file");
        }
        return Optional.empty();
    }

    private static Shape shapeOf(AudioRecord record) {
        if (!record.looksLikeFile()) {
            return Shape.CHUNKS;
        }
        return Probe.of(record.source().value()).orElseThrow().isCutShort() ? Shape.CUT_FILE : Shape.WHOLE_FILE;
    }

    /** Lays a record's options over others, which have the format. A bad one is left out, so that no audio is lost. */
    private static StreamOptions optionsOf(AudioRecord record, Map<String, String> others, List<String> warnings)
            throws BadOptionException {
        Map<String, String> values = new HashMap<>(others);
        for (String name : StreamOptions.NAMES) {
            try {
                String value = record.header(name);
                if (value != null && !name.equals(StreamOptions.FORMAT)) {
                    Map<String, String> tried = new HashMap<>(values);
                    tried.put(name, value);
                    StreamOptions.parse(tried);
                    values = tried;
                }
            } catch (BadOptionException | BadRecordException e) {
                // A slip in this header must not show what its producer meant to hide.
                if (name.equals(Labels.REDACT)) {
                    values.put(name, Labels.NUMBERS);
                }
                String outcome = name.equals(Labels.REDACT) ? "with its numbers hidden" : "without this option";
                warnings.add(e.getMessage() + " (the stream goes on " + outcome + ")");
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
