package org.sonorant.internal.kafka.intake;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.audio.OpusPackets;
import org.sonorant.internal.call.Block;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.BadRecordException;
import org.sonorant.internal.kafka.record.Mark;

/**
 * One Opus packet a record. A decoder's state can't be saved, so every few seconds a new decoder takes over, which has
 * heard the latest packets as pre-roll (RFC 7845, section 4.6). Those packets are the mark, and a resumed stream gets the
 * very samples of an undisturbed one.
 */
final class OpusIntake implements Intake {
    private static final int PACKETS_A_DECODER = 200;
    private static final int PRE_ROLL_PACKETS = 24;
    // Six frames of 20 ms at the highest rate have 7,650 bytes. This keeps the mark small.
    private static final int MOST_PACKET_BYTES = 8192;

    private final RawFormat layout;
    private final Deque<byte[]> latest = new ArrayDeque<>();
    private OpusPackets decoder;
    private Mark mark;
    private int packets;
    private long frames;
    private @Nullable Block block;

    OpusIntake(RawFormat layout, Mark from) throws IOException {
        this.layout = layout;
        mark = from;
        frames = from.frame();
        for (ByteBuffer carried = ByteBuffer.wrap(from.carried()); carried.hasRemaining(); ) {
            byte[] packet = new byte[carried.getShort()];
            carried.get(packet);
            latest.add(packet);
        }
        decoder = preRolled();
    }

    @Override
    public void take(AudioRecord record) throws BadRecordException {
        byte[] packet = record.source().value();
        long first = record.firstSample().orElse(frames);
        if (packet.length > MOST_PACKET_BYTES) {
            throw new BadRecordException(
                    packet.length + " bytes are too many for an Opus packet; send one packet in each record");
        } else if (first < frames) {
            return;
        }
        try {
            if (first > frames || packets == PACKETS_A_DECODER) {
                startDecoder(record.offset(), first);
            }
            block = Block.Raw.ofFrames(layout, frames, ByteBuffer.wrap(decoder.decode(packet)));
        } catch (IOException e) {
            // It may still show a gap.
            block = Block.Raw.ofFrames(layout, frames, ByteBuffer.allocate(0));
            throw new BadRecordException(String.valueOf(e.getMessage()));
        }
        frames = block.endFrame();
        packets++;
        latest.add(packet);
        if (latest.size() > PRE_ROLL_PACKETS) {
            latest.remove();
        }
    }

    @Override
    public @Nullable Block next() {
        Block next = block;
        block = null;
        return next;
    }

    @Override
    public Mark mark() {
        return mark;
    }

    private void startDecoder(long recordOffset, long firstFrame) throws IOException {
        ByteBuffer carried = ByteBuffer.allocate(
                latest.stream().mapToInt(packet -> Short.BYTES + packet.length).sum());
        latest.forEach(packet -> carried.putShort((short) packet.length).put(packet));
        mark = new Mark(recordOffset, firstFrame, carried.array());
        frames = firstFrame;
        packets = 0;
        decoder = preRolled();
    }

    private OpusPackets preRolled() throws IOException {
        OpusPackets fresh = new OpusPackets(layout.channels());
        for (byte[] packet : latest) {
            fresh.decode(packet);
        }
        return fresh;
    }
}
