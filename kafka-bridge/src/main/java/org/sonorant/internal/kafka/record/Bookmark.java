package org.sonorant.internal.kafka.record;

import java.io.IOException;
import org.sonorant.internal.format.FileFormat;

/**
 * The state topic's copy of a partition's committed offset. Kafka forgets the offsets of a group that has been empty for a
 * week, and without the copy all that the audio topic still holds would be transcribed again.
 *
 * @param topicId tells the audio topic from a later one of the same name
 * @param judgedUpTo the records before this that have a bad key or header have their dead letters
 */
public record Bookmark(String topicId, long offset, long judgedUpTo) {
    private static final FileFormat FORMAT = new FileFormat("KOFF", 1);

    public static Bookmark decode(byte[] bytes, String topic) throws IOException {
        return SavedStream.decodeState(
                FORMAT, bytes, topic, in -> new Bookmark(in.readString(), in.readLong(), in.readLong()));
    }

    public byte[] encode() {
        return FORMAT.encode(out -> {
            out.writeString(topicId);
            out.writeLong(offset);
            out.writeLong(judgedUpTo);
        });
    }
}
