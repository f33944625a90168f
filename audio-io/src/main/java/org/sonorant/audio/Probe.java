package org.sonorant.audio;

import com.jcraft.jogg.Packet;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;

/** What the first bytes of a client's audio tell, without decoding it. Raw samples can start with any, so it asks for proof. */
public final class Probe {
    private final byte[] start;
    private final Optional<Container> container;

    private record Extent(boolean isCutShort, double bytesASecond) {}

    private Probe(byte[] start, Optional<Container> container) {
        this.start = start;
        this.container = container;
    }

    /** Returns nothing unless the bytes start a file, which may be one that Java can't read. It keeps the array. */
    public static Optional<Probe> of(byte[] start) {
        try {
            Optional<Container> container = Container.of(inputOf(start)).filter(Container::isUnmistakable);
            boolean isFile = container.isPresent() || Mp3Source.surelyStarts(inputOf(start));
            return isFile ? Optional.of(new Probe(start, container)) : Optional.empty();
        } catch (AudioException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Tells whether it is WebM or Ogg, which a browser records, and which can be decoded as its pieces come. */
    public boolean isStreamable() {
        return is(Container.MATROSKA) || is(Container.OGG);
    }

    public boolean isWav() {
        return is(Container.WAV);
    }

    /** Returns the layout of the samples, if they are those of a WAV file. */
    public Optional<RawFormat> wavLayout() {
        try (ByteInput input = inputOf(start)) {
            return is(Container.WAV) ? Optional.of(WavFile.read(input).layout(input)) : Optional.empty();
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** Tells whether the header is whole, and of a format that Java reads. */
    public boolean opens() {
        try {
            open().close();
            return true;
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Tells whether a WAV or Ogg file says that it goes on after these bytes. */
    public boolean isCutShort() {
        return extent(false).isCutShort;
    }

    /** Estimates the bit rate, from a first piece or from a whole file. It is not a finite number if nothing tells. */
    public double bytesASecond(boolean isWhole) {
        return extent(isWhole).bytesASecond;
    }

    private Extent extent(boolean isWhole) {
        try (ByteInput input = inputOf(start)) {
            if (is(Container.WAV)) {
                WavFile header = WavFile.read(input);
                return new Extent(!input.discard(header.length), header.bytesASecond());
            } else if (is(Container.OGG)) {
                return ofOgg(new OggPackets(input));
            }
            try (AudioSource source = open()) {
                return new Extent(
                        false,
                        start.length / (isWhole ? source.declaredSeconds().orElse(0) : 0));
            }
        } catch (IOException unreadable) {
            return new Extent(false, Double.NaN);
        }
    }

    /** A granule position counts the samples up to its page's end (RFC 3533, section 6). */
    private Extent ofOgg(OggPackets packets) throws IOException {
        long samples = 0;
        for (Packet packet; (packet = packets.next()) != null; ) {
            samples = Math.max(samples, packet.granulepos);
        }
        if (samples == 0) {
            return new Extent(packets.tracks() > 0 && !packets.hasEnded(), Double.NaN);
        }
        try (AudioSource source = open()) {
            return new Extent(!packets.hasEnded(), (double) start.length * source.sampleRate() / samples);
        }
    }

    private boolean is(Container kind) {
        return container.equals(Optional.of(kind));
    }

    private AudioSource open() throws IOException {
        return AudioFiles.open(
                new ByteArrayInputStream(start), "", AudioOptions.defaults().withoutFfmpeg());
    }

    private static ByteInput inputOf(byte[] bytes) {
        return new ByteInput(new ByteArrayInputStream(bytes), "");
    }
}
