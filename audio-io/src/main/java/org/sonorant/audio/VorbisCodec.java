package org.sonorant.audio;

import com.jcraft.jogg.Packet;
import com.jcraft.jorbis.Block;
import com.jcraft.jorbis.Comment;
import com.jcraft.jorbis.DspState;
import com.jcraft.jorbis.Info;

/** Vorbis I, decoded by JOrbis. */
final class VorbisCodec implements OggCodec {
    private final Info info = new Info();
    private final Comment comment = new Comment();
    private final DspState synthesis = new DspState();
    private final Block block = new Block(synthesis);
    private final float[][][] output = new float[1][][];
    private final int[] starts;
    private final float[] frame;
    private int headers = 1;

    VorbisCodec(Packet head) {
        info.init();
        readHeader(head);
        int longestBlock = 1 << (Byte.toUnsignedInt(head.packet_base[head.packet + 28]) >> 4);
        require(info.channels <= RawFormat.MAX_CHANNELS && longestBlock <= MOST_SAMPLES);
        // Stands in for the tags, which JOrbis would allocate by the sizes that they claim.
        comment.vendor = new byte[0];
        starts = new int[info.channels];
        frame = new float[info.channels];
    }

    @Override
    public int sampleRate() {
        return info.rate;
    }

    @Override
    public int channels() {
        return info.channels;
    }

    @Override
    public int delay() {
        return 0;
    }

    @Override
    public boolean awaitsHeader() {
        return headers < 3;
    }

    @Override
    public int decode(Packet packet, Downmix downmix, float[] out) {
        if (awaitsHeader()) {
            if (++headers == 3) {
                VorbisSetup.requireModest(packet, info.channels);
                readHeader(packet);
                synthesis.synthesis_init(info);
                block.init(synthesis);
            }
            return 0;
        }
        if (packet.bytes == 0) {
            return 0;
        }
        require(block.synthesis(packet) == 0);
        synthesis.synthesis_blockin(block);
        int count = synthesis.synthesis_pcmout(output, starts);
        for (int i = 0; i < count; i++) {
            for (int channel = 0; channel < frame.length; channel++) {
                frame[channel] = Encoding.clip(output[0][channel][starts[channel] + i]);
            }
            downmix.put(frame, out, i);
        }
        synthesis.synthesis_read(count);
        return count;
    }

    private void readHeader(Packet packet) {
        require(info.synthesis_headerin(comment, packet) == 0);
    }

    static void require(boolean sound) {
        if (!sound) {
            throw new IllegalArgumentException("not valid Vorbis");
        }
    }
}
