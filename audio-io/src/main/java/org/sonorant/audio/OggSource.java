package org.sonorant.audio;

import com.jcraft.jogg.Packet;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.OptionalInt;

/** Ogg Vorbis or Opus. Lost pages, and pauses that were not sent, become silence, so that later times stay true. */
final class OggSource extends MixedSource {
    private static final long UNKNOWN = Long.MIN_VALUE;
    // Keeps false positions from turning a small file into years of silence.
    private static final int MOST_SECONDS_OF_PAUSES = 24 * 3600;

    private final ByteInput input;
    private final OggPackets packets;
    private final Damage damage = new Damage();
    private OggCodec codec;
    // Both count the samples of the current chained stream, its delay included.
    private long position;
    private long firstGranule = UNKNOWN;
    private boolean hasGap;
    private boolean mentionsTracks;
    private long silenceOwed;
    private double secondsOfPauses;
    private float[] afterSilence = {};

    private OggSource(ByteInput input, Downmix downmix, OggPackets packets, OggCodec codec) throws AudioException {
        super(RawFormat.rateDeclaredBy(input, codec.sampleRate()), OggCodec.MOST_SAMPLES, downmix);
        this.input = input;
        this.packets = packets;
        this.codec = codec;
        downmix.expect(codec.channels(), sampleRate());
    }

    static AudioSource open(ByteInput input, Downmix downmix, OptionalInt track) throws AudioException {
        if (track.orElse(1) > 1) {
            throw input.unsupported("a later track of an Ogg file");
        }
        OggPackets packets = new OggPackets(input);
        Packet head = packets.next();
        if (head == null) {
            throw input.damaged("it has no whole first page");
        }
        OggSource source = new OggSource(input, downmix, packets, codecOf(head, input));
        // What the codec can't read is found now, while ffmpeg may still take the file.
        for (Packet header; source.codec.awaitsHeader() && (header = packets.next()) != null; ) {
            source.decode(header, new float[0]);
        }
        source.mentionsTracks = track.isEmpty() && packets.tracks() > 1;
        return source;
    }

    @Override
    int nextBlock(float[] block) throws IOException {
        if (mentionsTracks) {
            mentionsTracks = false;
            warn(Tracks.mention(input.name(), 1, packets.tracks()));
        }
        if (silenceOwed > 0) {
            int count = silence(block, silenceOwed);
            silenceOwed -= count;
            return count;
        }
        if (afterSilence.length > 0) {
            int values = afterSilence.length;
            System.arraycopy(afterSilence, 0, block, 0, values);
            afterSilence = new float[0];
            return values / downmix.width();
        }
        Packet packet = packets.next();
        if (packets.takeLoss()) {
            noteGap();
        }
        if (packet == null) {
            damage.report(input);
            if (packets.isCutShort()) {
                throw new TruncatedAudioException(input.name(), secondsMade());
            }
            return END;
        }
        if (packet.b_o_s != 0) {
            startChained(packet);
            return 0;
        }
        int count = trim(block, decode(packet, block), packet);
        if (silenceOwed == 0) {
            return count;
        }
        // A pause ends with the packet whose position shows it.
        afterSilence = Arrays.copyOf(block, count * downmix.width());
        return 0;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }

    private static OggCodec codecOf(Packet head, ByteInput input) throws AudioException {
        try {
            return OggPackets.isOpus(head.packet_base, head.packet, head.bytes)
                    ? new OpusCodec(ByteBuffer.wrap(head.packet_base)
                            .slice(head.packet, head.bytes)
                            .order(ByteOrder.LITTLE_ENDIAN))
                    : new VorbisCodec(head);
        } catch (RuntimeException e) {
            throw input.damaged("its header is not valid").because(e);
        }
    }

    private void startChained(Packet head) throws AudioException {
        codec = codecOf(head, input);
        if (codec.sampleRate() != sampleRate()) {
            throw input.unsupported("Ogg whose sample rate changes");
        }
        downmix.expect(codec.channels(), sampleRate());
        position = 0;
        firstGranule = UNKNOWN;
    }

    private int decode(Packet packet, float[] block) throws AudioException {
        try {
            return codec.decode(packet, downmix, block);
        } catch (UnsupportedOperationException e) {
            throw input.unsupported(String.valueOf(e.getMessage())).because(e);
        } catch (RuntimeException | AssertionError e) {
            if (position == 0) {
                throw input.damaged("its first packets are not valid").because(e);
            }
            noteGap();
            return 0;
        }
    }

    /** The last packet of a page says how many samples there should be by its end. */
    private int trim(float[] block, int decoded, Packet packet) {
        int delayed = (int) Math.max(0, Math.min(decoded, codec.delay() - position));
        position += decoded;
        int count = decoded;
        if (packet.granulepos > 0) {
            if (firstGranule == UNKNOWN) {
                boolean isTrimmed = packet.e_o_s != 0 && packet.granulepos < position;
                firstGranule = isTrimmed || hasGap ? 0 : packet.granulepos - position;
            }
            long missing = packet.granulepos - firstGranule - position;
            if (hasGap) {
                silenceOwed = Math.max(0, Math.min(missing, (long) Damage.LONGEST_GAP_SECONDS * sampleRate()));
                position += Math.max(0, missing);
                hasGap = false;
            } else if (packet.e_o_s != 0 && missing < 0) {
                count = (int) Math.max(delayed, count + missing);
            } else {
                followJump(missing);
            }
        }
        return keep(block, delayed, count);
    }

    /** RFC 7845 wants no gaps, but recorders of calls take the position from RTP, which sends nothing in a pause. */
    private void followJump(long samples) {
        double seconds = (double) samples / sampleRate();
        if (seconds > ContainerClock.TOLERANCE_SECONDS || seconds < -ContainerClock.LONGEST_OVERLAP_SECONDS) {
            firstGranule += samples;
            if (seconds > 0
                    && seconds <= ContainerClock.LONGEST_HOLE_SECONDS
                    && secondsOfPauses < MOST_SECONDS_OF_PAUSES) {
                secondsOfPauses += seconds;
                silenceOwed = samples;
            }
        }
    }

    private void noteGap() {
        damage.noteAt(secondsMade());
        hasGap = true;
    }
}
