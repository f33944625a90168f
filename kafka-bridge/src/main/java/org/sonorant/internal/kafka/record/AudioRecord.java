package org.sonorant.internal.kafka.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.Probe;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.StreamFormat;
import org.sonorant.internal.options.StreamOptions;

/**
 * A record of the audio topic whose key and headers make sense.
 *
 * @param format what the {@code format} header says
 * @param firstSample what the {@code offset} header says
 */
public record AudioRecord(
        String stream, Optional<StreamFormat> format, OptionalLong firstSample, ConsumerRecord<byte[], byte[]> source) {
    public static final String FORMAT_HEADER = StreamOptions.FORMAT;
    public static final String OFFSET_HEADER = "offset";
    public static final int MAX_KEY_BYTES = 1024;

    // More than a year at the highest rate, and no product with a rate or a sample's size overflows.
    private static final Pattern SAMPLE_NUMBER = Pattern.compile("[0-9]{1,13}");

    public static AudioRecord parse(ConsumerRecord<byte[], byte[]> source) throws BadRecordException {
        String stream = streamOf(source.key());
        if (source.value() == null) {
            return new AudioRecord(stream, Optional.empty(), OptionalLong.empty(), source);
        }
        return new AudioRecord(
                stream, formatOf(header(source, FORMAT_HEADER)), firstSampleOf(header(source, OFFSET_HEADER)), source);
    }

    /** Returns the name that a key stands for. Lenient decoding would merge streams whose keys differ. */
    public static String streamOf(byte @Nullable [] key) throws BadRecordException {
        if (key == null || key.length == 0) {
            throw new BadRecordException("there is no key; give each record its stream's id as the key");
        } else if (key.length > MAX_KEY_BYTES) {
            throw new BadRecordException("the key has " + key.length + " bytes; use at most " + MAX_KEY_BYTES);
        }
        return textOf(key, "the key is not UTF-8; give the stream's id as text");
    }

    /** Returns the record's place in its partition. */
    public long offset() {
        return source.offset();
    }

    /** Returns the size of the value and the headers. */
    public int bytes() {
        int bytes = isEnd() ? 0 : source.value().length;
        for (Header header : source.headers()) {
            bytes += bytesOf(header);
        }
        return bytes;
    }

    static int bytesOf(Header header) {
        return header.key().length() + (header.value() == null ? 0 : header.value().length);
    }

    /** Returns a header's last value as text. */
    @Nullable
    String header(String name) throws BadRecordException {
        return header(source, name);
    }

    public boolean isEnd() {
        return source.value() == null;
    }

    /** Tells whether the value is meant as a file, which may still be damaged. */
    public boolean looksLikeFile() {
        return mayBeFile() && Probe.of(source.value()).isPresent();
    }

    /** The stricter test for the middle of a stream, where one of billions of chunks starts like a file by chance. */
    public boolean opensAsFile() {
        return mayBeFile() && Probe.of(source.value()).filter(Probe::opens).isPresent();
    }

    /** Tells whether it has a value, and no header that says what that is. */
    public boolean mayBeFile() {
        return !isEnd() && firstSample.isEmpty() && source.headers().lastHeader(FORMAT_HEADER) == null;
    }

    private static Optional<StreamFormat> formatOf(@Nullable String header) throws BadRecordException {
        try {
            return header == null ? Optional.empty() : Optional.of(StreamFormat.parse(header));
        } catch (BadOptionException e) {
            throw new BadRecordException(String.valueOf(e.getMessage()).replaceFirst("^format ", "format header "));
        }
    }

    private static OptionalLong firstSampleOf(@Nullable String header) throws BadRecordException {
        if (header == null) {
            return OptionalLong.empty();
        } else if (!SAMPLE_NUMBER.matcher(header).matches()) {
            throw new BadRecordException(
                    "offset header '" + header + "': not a sample's number; write up to 13 decimal digits");
        }
        return OptionalLong.of(Long.parseLong(header));
    }

    private static @Nullable String header(ConsumerRecord<?, ?> source, String name) throws BadRecordException {
        Header header = source.headers().lastHeader(name);
        return header == null || header.value() == null
                ? null
                : textOf(header.value(), "the " + name + " header is not UTF-8; encode its text as UTF-8")
                        .strip();
    }

    private static String textOf(byte[] bytes, String otherwise) throws BadRecordException {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw new BadRecordException(otherwise);
        }
    }
}
