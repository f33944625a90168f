package org.sonorant.internal.kafka.intake;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.call.Block;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.Mark;

/** Chunks of raw samples, cut anywhere. */
final class RawIntake implements Intake {
    private final RawFormat layout;
    private final ChunkJoiner joiner;
    private long recordOffset;
    private ByteBuffer left = ByteBuffer.allocate(0);
    private boolean owesGap;

    RawIntake(RawFormat layout, Mark from) {
        this.layout = layout;
        joiner = new ChunkJoiner(layout.bytesPerFrame());
        joiner.restore(from.frame(), from.carried());
        recordOffset = from.offset();
    }

    @Override
    public void take(AudioRecord chunk) {
        recordOffset = chunk.offset();
        owesGap = joiner.hasGapBefore(chunk.firstSample().orElse(0));
        if (owesGap) {
            joiner.skipTo(chunk.firstSample().orElseThrow());
        }
        left = joiner.join(chunk.source().value(), chunk.firstSample());
    }

    @Override
    public @Nullable Block next() {
        if (!left.hasRemaining() && !owesGap) {
            return null;
        }
        owesGap = false;
        long firstFrame = joiner.samples() - left.remaining() / layout.bytesPerFrame();
        ByteBuffer bytes = left.slice();
        left.position(left.limit());
        return Block.Raw.ofFrames(layout, firstFrame, bytes);
    }

    @Override
    public Mark mark() {
        return joiner.markBeforeChunk(recordOffset);
    }
}
