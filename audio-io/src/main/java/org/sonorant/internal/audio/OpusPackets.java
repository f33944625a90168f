package org.sonorant.internal.audio;

import io.github.jaredmdobson.concentus.OpusDecoder;
import io.github.jaredmdobson.concentus.OpusException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Decodes one stream's bare Opus packets, as WebRTC and WebCodecs give them, to {@code s16le} at 48 kHz. */
public final class OpusPackets {
    public static final int RATE = 48_000;

    private static final int LONGEST_PACKET_SAMPLES = 5760;

    private final OpusDecoder decoder;
    private final int channels;
    private final short[] interleaved;

    /** Makes a decoder that gives one channel or two, however many the packets have. */
    public OpusPackets(int channels) {
        this.channels = channels;
        interleaved = new short[LONGEST_PACKET_SAMPLES * channels];
        try {
            decoder = new OpusDecoder(RATE, channels);
        } catch (OpusException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** Returns a packet's samples. An empty packet has none. */
    public byte[] decode(byte[] packet) throws IOException {
        try {
            int frames = packet.length == 0
                    ? 0
                    : decoder.decode(packet, 0, packet.length, interleaved, 0, LONGEST_PACKET_SAMPLES, false);
            ByteBuffer bytes =
                    ByteBuffer.allocate(frames * channels * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asShortBuffer().put(interleaved, 0, frames * channels);
            return bytes.array();
        } catch (OpusException | RuntimeException | AssertionError e) {
            // Concentus meets some damage only in its own checks and bounds.
            throw new IOException(
                    "this is no Opus packet; send one packet at a time, or an Ogg or WebM file as the format 'file'",
                    e);
        }
    }
}
