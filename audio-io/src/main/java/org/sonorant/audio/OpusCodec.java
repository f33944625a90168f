package org.sonorant.audio;

import com.jcraft.jogg.Packet;
import io.github.jaredmdobson.concentus.OpusException;
import io.github.jaredmdobson.concentus.OpusMSDecoder;
import java.nio.ByteBuffer;

/** Opus in Ogg (RFC 7845), decoded by Concentus. */
final class OpusCodec implements OggCodec {
    private static final int RATE = 48_000;
    private static final int LONGEST_PACKET_SAMPLES = 5760;

    private final OpusMSDecoder decoder;
    private final int delay;
    private final float scale;
    private final float[] frame;
    private final short[] interleaved;
    private boolean tagsPassed;

    OpusCodec(ByteBuffer head) {
        int channels = Byte.toUnsignedInt(head.get(9));
        delay = head.getChar(10);
        scale = (float) (Math.pow(10, head.getShort(16) / (20 * 256.0)) / -Short.MIN_VALUE);
        boolean mapped = head.get(18) != 0;
        short[] mapping = new short[channels];
        for (int channel = 0; channel < channels; channel++) {
            mapping[channel] = (short) (mapped ? Byte.toUnsignedInt(head.get(21 + channel)) : channel);
        }
        int streams = mapped ? Byte.toUnsignedInt(head.get(19)) : 1;
        if (Math.max(channels, streams) > RawFormat.MAX_CHANNELS) {
            throw new IllegalArgumentException("too many channels");
        }
        try {
            decoder = OpusMSDecoder.create(
                    RATE, channels, streams, mapped ? Byte.toUnsignedInt(head.get(20)) : channels - 1, mapping);
        } catch (OpusException e) {
            throw new IllegalArgumentException(e);
        }
        frame = new float[channels];
        interleaved = new short[LONGEST_PACKET_SAMPLES * channels];
    }

    @Override
    public int sampleRate() {
        return RATE;
    }

    @Override
    public int channels() {
        return frame.length;
    }

    @Override
    public int delay() {
        return delay;
    }

    @Override
    public int decode(Packet packet, Downmix downmix, float[] out) {
        if (!tagsPassed) {
            tagsPassed = true;
            return 0;
        }
        int count = decoder.decodeMultistream(
                packet.packet_base, packet.packet, packet.bytes, interleaved, 0, LONGEST_PACKET_SAMPLES, 0);
        if (count < 0) {
            throw new IllegalArgumentException("Opus error " + count);
        }
        for (int i = 0; i < count; i++) {
            for (int channel = 0; channel < frame.length; channel++) {
                frame[channel] = Encoding.clip(interleaved[i * frame.length + channel] * scale);
            }
            downmix.put(frame, out, i);
        }
        return count;
    }
}
