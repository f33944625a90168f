package org.sonorant.internal.kafka.intake;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.audio.RawDoubt;

/** Judges by its first seconds whether a raw stream can be what it claims. */
public final class FormatDoubt {
    // What RawDoubt takes for its first judgement: six seconds in the default format.
    private static final int JUDGED_BYTES = 192 << 10;
    private static final int LEAST_TEXT_BYTES = 16;
    private static final int LEAST_DISTINCT_CHARACTERS = 8;
    private static final double TEXT_SHARE = 0.95;
    private static final int LEAST_COMPRESSED_BYTES = 4096;
    // The loudest speech in 16 bits has about 7.6 bits a byte, since its high bytes crowd around zero.
    private static final double COMPRESSED_BITS = 7.85;

    private final String name;
    private final RawFormat layout;
    private final RawDoubt noise;
    private final int[] counts = new int[256];
    private int bytes;
    private @Nullable String warning;

    public FormatDoubt(String name, RawFormat layout) {
        this.name = name;
        this.layout = layout;
        noise = new RawDoubt(name, layout, line -> warning = line);
    }

    /** Takes a block, and tells whether it has seen enough. */
    public boolean add(Block block) {
        byte[] taken = new byte[Math.min(block.bytes().remaining(), JUDGED_BYTES - bytes)];
        block.bytes().get(block.bytes().position(), taken);
        noise.add(taken, taken.length);
        for (byte value : taken) {
            counts[Byte.toUnsignedInt(value)]++;
        }
        bytes += taken.length;
        return bytes == JUDGED_BYTES;
    }

    /** Returns the warning that {@code transcribe} would give, or one for bytes that are no samples in any format. */
    public Optional<String> judge() {
        noise.end();
        String noiseAs = name + ": as " + layout + " this is noise; ";
        if (isText()) {
            return Optional.of(noiseAs + "it is text, such as JSON or Base64, so send the bare samples as the value");
        } else if (warning == null && isCompressed()) {
            return Optional.of(
                    noiseAs + "it seems compressed, so give its first record the header format=file or format=opus");
        }
        return Optional.ofNullable(warning);
    }

    private boolean isText() {
        int[] ofCharacters = IntStream.concat(IntStream.of('\t', '\n', '\r'), IntStream.rangeClosed(' ', '~'))
                .map(character -> counts[character])
                .filter(count -> count > 0)
                .toArray();
        return bytes >= LEAST_TEXT_BYTES
                && ofCharacters.length >= LEAST_DISTINCT_CHARACTERS
                && IntStream.of(ofCharacters).sum() >= TEXT_SHARE * bytes;
    }

    private boolean isCompressed() {
        double nats = IntStream.of(counts)
                .filter(count -> count > 0)
                .mapToDouble(count -> Math.log((double) bytes / count) * count / bytes)
                .sum();
        return layout.bytesPerFrame() == Short.BYTES * layout.channels()
                && bytes >= LEAST_COMPRESSED_BYTES
                && nats / Math.log(2) > COMPRESSED_BITS;
    }
}
