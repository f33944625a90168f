package org.sonorant.internal.kafka.intake;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.call.Block;
import org.sonorant.internal.call.Warnings;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.BadRecordException;
import org.sonorant.internal.kafka.record.Mark;
import org.sonorant.internal.kafka.record.StreamStart;
import org.sonorant.internal.options.StreamFormat;
import org.sonorant.internal.options.StreamOptions;

/** Makes the blocks of one stream. One that is opened at a {@link Mark} and given the records from there makes the same. */
public interface Intake extends AutoCloseable {
    static Intake open(StreamStart start, Warnings warnings) throws IOException {
        StreamOptions options = start.progress().opening().options();
        Mark mark = start.progress().mark();
        if (options.layout().isEmpty()) {
            return new FileIntake(start.first().stream(), options.channel(), mark, start.isWholeFile(), warnings);
        }
        RawFormat layout = options.layout().get();
        return options.format() == StreamFormat.Coded.OPUS ? new OpusIntake(layout, mark) : new RawIntake(layout, mark);
    }

    /** Takes a record, once {@link #next} has used up the one before. One that is refused leaves the stream as it was. */
    void take(AudioRecord record) throws BadRecordException;

    /** Notes that no record will follow, after which there may be further blocks. */
    default void end() {}

    /**
     * Returns the next block, or null if that takes another record.
     *
     * @throws IOException once, if the rest of the stream can't be read
     */
    @Nullable
    Block next() throws IOException;

    /** Returns from where the latest block can be made again. */
    Mark mark();

    @Override
    default void close() {}
}
