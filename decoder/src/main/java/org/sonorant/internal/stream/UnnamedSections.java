package org.sonorant.internal.stream;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.sonorant.internal.format.BinaryReader;

/** Cuts a saved stream of versions 1 to 3, whose parts had no names, into sections. */
final class UnnamedSections {
    static final int LAST_VERSION = 3;

    private static final int SPEAKER_BIAS_FROM_VERSION = 2;
    private static final int ACTIVITY_FROM_VERSION = 3;

    private UnnamedSections() {}

    static Map<String, byte[]> read(BinaryReader in) {
        Map<String, byte[]> sections = new HashMap<>();
        ByteBuffer stages = ByteBuffer.wrap(in.readBytes());
        sections.put(Section.UTTERANCES, bytesOf(stages.getLong()));
        // The features start with their position.
        sections.put(Section.POSITION, bytesOf(stages.getLong()));
        sections.put(Section.FEATURES, Arrays.copyOfRange(stages.array(), Long.BYTES, stages.limit()));
        if (in.version() >= SPEAKER_BIAS_FROM_VERSION) {
            float[] offset = in.readFloats();
            ByteBuffer bias = ByteBuffer.allocate(Float.BYTES * (offset.length + 1));
            bias.asFloatBuffer().put(offset).put(in.readFloat());
            sections.put(Section.SPEAKER_BIAS, bias.array());
        }
        if (in.version() >= ACTIVITY_FROM_VERSION) {
            sections.put(
                    Section.ACTIVITY,
                    ByteBuffer.allocate(Float.BYTES).putFloat(in.readFloat()).array());
        }
        return sections;
    }

    private static byte[] bytesOf(long value) {
        return ByteBuffer.allocate(Long.BYTES).putLong(value).array();
    }
}
