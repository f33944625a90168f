package org.sonorant.internal.kafka.record;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.sonorant.internal.call.SavedChannel;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.options.StreamFormat;
import org.sonorant.internal.options.StreamOptions;

/**
 * How far an open stream has got. Each channel was saved at a boundary of its own, and passes over the frames before it.
 *
 * @param mark lies before all those boundaries
 * @param isJudged whether any warning about its format has been given
 * @param hasWarned whether there was such a warning, which makes later ones needless
 * @param channels empty until the first is saved
 */
public record Progress(Opening opening, Mark mark, boolean isJudged, boolean hasWarned, List<SavedChannel> channels) {
    private static final FileFormat FORMAT = new FileFormat("KPRO", 1);
    private static final int WARNED = 2;

    /** Reads the progress of a state that has some, given the record at which the stream goes on. */
    public static Progress of(SavedStream saved, AudioRecord record) throws IOException {
        if (saved.version() == 1) {
            return ofFirstVersion(saved, record);
        }
        return FORMAT.decode("saved stream", saved.progress(), in -> {
            Opening opening = Opening.read(in);
            Mark mark = new Mark(saved.offset(), in.readLong(), in.readBytes());
            int judgement = in.readInt();
            return new Progress(
                    opening,
                    mark,
                    judgement != 0,
                    judgement == WARNED,
                    in.readList(() -> new SavedChannel(in.readLong(), in.readLong(), in.readBytes())));
        });
    }

    public SavedStream toState(long refusedThrough) {
        byte[] bytes = FORMAT.encode(out -> {
            opening.write(out);
            out.writeLong(mark.frame());
            out.writeBytes(mark.carried());
            out.writeInt(!isJudged ? 0 : hasWarned ? WARNED : 1);
            out.writeList(channels, channel -> {
                out.writeLong(channel.frame());
                out.writeLong(channel.utterances());
                out.writeBytes(channel.state());
            });
        });
        return new SavedStream(
                mark.offset(),
                refusedThrough,
                opening.options().format().toString(),
                bytes,
                new byte[0],
                SavedStream.VERSION);
    }

    /** That version had one channel, no options and no start time, and resampled outside the recognition stream. */
    private static Progress ofFirstVersion(SavedStream saved, AudioRecord record) throws IOException {
        StreamOptions options = StreamOptions.parse(Map.of(
                StreamOptions.FORMAT, saved.format().isEmpty() ? StreamFormat.Coded.FILE.toString() : saved.format()));
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved.progress()));
        long utterances = in.readLong();
        // How much of the record it had taken follows from the two frames.
        in.skipNBytes(Long.BYTES);
        Mark mark = new Mark(saved.offset(), in.readLong(), in.readNBytes(in.readUnsignedShort()));
        SavedChannel channel = new SavedChannel(in.readLong(), utterances, in.readNBytes(in.readInt()));
        long earlierMillis = options.layout()
                .map(layout -> 1000 * mark.frame() / layout.sampleRate())
                .orElse(0L);
        Opening opening = new Opening(options, List.of(), record.source().timestamp() - earlierMillis);
        return new Progress(opening, mark, true, false, List.of(channel));
    }
}
