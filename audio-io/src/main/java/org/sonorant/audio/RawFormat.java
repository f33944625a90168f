package org.sonorant.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.audio.SampleRates;

/** The layout of samples that have no header: their encoding, their rate and the number of interleaved channels. */
public final class RawFormat {
    static final int MAX_CHANNELS = 64;

    private final Encoding encoding;
    private final ByteOrder order;
    private final int sampleRate;
    private final int channels;

    RawFormat(Encoding encoding, ByteOrder order, int sampleRate, int channels) {
        this.encoding = encoding;
        this.order = encoding.bytes() == 1 ? ByteOrder.LITTLE_ENDIAN : order;
        this.sampleRate = sampleRate;
        this.channels = channels;
    }

    /**
     * Reads {@code encoding:rate:channels}, such as {@code s16le:16000:1}. The encodings are {@code u8}, {@code s8},
     * {@code mulaw} and {@code alaw}, and {@code s16}, {@code u16}, {@code s24}, {@code s32}, {@code f32} and
     * {@code f64} followed by {@code le} (the default) or {@code be}. Without a number of channels it is 1.
     *
     * @throws IllegalArgumentException with a line that says what is wrong and what would be right
     */
    public static RawFormat parse(String text) {
        String[] parts = text.strip().toLowerCase(Locale.ROOT).split(":", -1);
        if (parts.length < 2 || parts.length > 3) {
            throw invalid(text, "not a raw format; write ENCODING:RATE:CHANNELS, such as s16le:16000:1");
        }
        Encoding encoding = encodingNamed(parts[0].replaceFirst("[lb]e$", "").replaceFirst("^ulaw$", "mulaw"));
        if (encoding == null) {
            throw invalid(
                    text,
                    "unknown encoding; use u8, s8, mulaw, alaw, or s16, u16, s24, s32, f32 or f64 followed by le or be");
        }
        ByteOrder order = parts[0].endsWith("be") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return checked(encoding, order, numberOrZero(parts[1]), parts.length == 3 ? numberOrZero(parts[2]) : 1, text);
    }

    /** Returns the usual format, of 16 bits. It throws as {@link #parse} does. */
    public static RawFormat s16le(int sampleRate, int channels) {
        return checked(
                Encoding.S16, ByteOrder.LITTLE_ENDIAN, sampleRate, channels, "s16le:" + sampleRate + ":" + channels);
    }

    /** Returns the same encoding and rate with another number of channels. It throws as {@link #parse} does. */
    public RawFormat withChannels(int count) {
        return checked(encoding, order, sampleRate, count, count + " channels");
    }

    private static RawFormat checked(Encoding encoding, ByteOrder order, int rate, int channels, String text) {
        if (!SampleRates.isSupported(rate)) {
            throw invalid(text, "unusable sample rate; give a whole number from " + SampleRates.RANGE);
        } else if (channels < 1 || channels > MAX_CHANNELS) {
            throw invalid(text, "unusable number of channels; give a whole number from 1 to " + MAX_CHANNELS);
        }
        return new RawFormat(encoding, order, rate, channels);
    }

    /** Returns the layout that the header of {@code file} declares, if it is within the limits. */
    static RawFormat declaredBy(ByteInput file, Encoding encoding, ByteOrder order, long rate, int channels)
            throws AudioException {
        if (channels < 1 || channels > MAX_CHANNELS) {
            throw new AudioException(
                    file.name(), "its header gives " + channels + " channels", "export it with 1 to " + MAX_CHANNELS);
        }
        return new RawFormat(encoding, order, rateDeclaredBy(file, rate), channels);
    }

    /** Returns the rate that the header of {@code file} declares, if it is within the limits. */
    static int rateDeclaredBy(ByteInput file, long rate) throws AudioException {
        if (!SampleRates.isSupported(rate)) {
            throw new AudioException(
                    file.name(), "its header gives a rate of " + rate + " Hz", "export it at " + SampleRates.RANGE);
        }
        return (int) rate;
    }

    /** Returns the number of samples a second in each channel. */
    public int sampleRate() {
        return sampleRate;
    }

    /** Returns the number of interleaved channels. */
    public int channels() {
        return channels;
    }

    /** Returns the number of bytes that hold one sample of every channel. */
    public int bytesPerFrame() {
        return encoding.bytes() * channels;
    }

    /**
     * Decodes the first {@code frames} frames of {@code data} to the mean of their channels, and writes them to
     * {@code mono} from {@code offset} on. It sets the buffer's byte order, and ignores its position.
     */
    public void decode(ByteBuffer data, int frames, float[] mono, int offset) {
        data.order(order);
        int index = 0;
        for (int frame = 0; frame < frames; frame++) {
            float sum = 0;
            for (int channel = 0; channel < channels; channel++) {
                sum += encoding.decode(data, index);
                index += encoding.bytes();
            }
            mono[offset + frame] = sum / channels;
        }
    }

    /** Writes a sample of each channel. It sets the buffer's byte order. */
    void decodeFrame(ByteBuffer data, int index, float[] frame) {
        data.order(order);
        for (int channel = 0; channel < channels; channel++) {
            frame[channel] = encoding.decode(data, (index * channels + channel) * encoding.bytes());
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RawFormat that
                && encoding == that.encoding
                && order.equals(that.order)
                && sampleRate == that.sampleRate
                && channels == that.channels;
    }

    @Override
    public int hashCode() {
        return Objects.hash(encoding, order, sampleRate, channels);
    }

    /** Returns the text that {@link #parse} reads. */
    @Override
    public String toString() {
        String suffix = order.equals(ByteOrder.BIG_ENDIAN) ? "be" : "le";
        String name = encoding.name().toLowerCase(Locale.ROOT) + (encoding.bytes() == 1 ? "" : suffix);
        return name + ":" + sampleRate + ":" + channels;
    }

    private static @Nullable Encoding encodingNamed(String name) {
        for (Encoding encoding : Encoding.values()) {
            if (encoding.name().equalsIgnoreCase(name)) {
                return encoding;
            }
        }
        return null;
    }

    private static int numberOrZero(String digits) {
        return digits.matches("[0-9]{1,9}") ? Integer.parseInt(digits) : 0;
    }

    private static IllegalArgumentException invalid(String text, String problem) {
        return new IllegalArgumentException("'" + text.replaceAll("\\R", " ") + "': " + problem);
    }
}
