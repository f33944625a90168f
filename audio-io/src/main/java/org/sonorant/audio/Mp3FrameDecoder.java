package org.sonorant.audio;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import javazoom.jl.decoder.Bitstream;
import javazoom.jl.decoder.Decoder;
import javazoom.jl.decoder.Header;
import javazoom.jl.decoder.JavaLayerException;
import javazoom.jl.decoder.Obuffer;

/**
 * Runs JLayer on one frame at a time. Given the whole stream, it would wait for the frame after, drop the last one
 * before a tag, and take a cut for the end.
 */
final class Mp3FrameDecoder {
    /** JLayer scales its output to this, a little short of 16 bits. */
    private static final float FULL_SCALE = 32_700;

    static {
        // JLayer fills its static tables on first use with no lock. Here the JVM's class lock covers that.
        Mp3Header header = new Mp3Header(0xFFFB10C0);
        byte[] silence =
                ByteBuffer.allocate(header.frameSize()).putInt(header.bits()).array();
        new Mp3FrameDecoder(1)
                .decode(silence, header, new Downmix("", AudioOptions.defaults()), new float[Mp3Header.MAX_SAMPLES]);
    }

    private final int channels;
    private final OneFrame feed = new OneFrame();
    private final Bitstream bitstream = new Bitstream(feed);
    private final Decoder decoder = new Decoder();
    private final Output output = new Output();
    private final float[] sides = new float[2];

    Mp3FrameDecoder(int channels) {
        this.channels = channels;
        decoder.setOutputBuffer(output);
    }

    int channels() {
        return channels;
    }

    /**
     * Writes the frame's samples. A frame whose bits lay in earlier frames that are missing is silent.
     *
     * @return false, with silence written, if the frame is damaged; this decoder is then of no more use
     */
    boolean decode(byte[] frame, Mp3Header header, Downmix downmix, float[] block) {
        feed.load(frame, header.frameSize());
        boolean intact = runDecoder();
        for (int i = 0; i < header.samples(); i++) {
            // A stream may change between mono and stereo, so mono counts for both sides.
            sides[0] = intact ? Encoding.clip(output.samples[0][i] / FULL_SCALE) : 0;
            sides[1] = intact ? Encoding.clip(output.samples[channels - 1][i] / FULL_SCALE) : 0;
            downmix.put(sides, block, i);
        }
        return intact;
    }

    private boolean runDecoder() {
        try {
            Header header = bitstream.readFrame();
            if (header == null) {
                return false;
            }
            decoder.decodeFrame(header, bitstream);
            bitstream.closeFrame();
            return true;
        } catch (JavaLayerException | RuntimeException e) {
            // JLayer indexes its tables with whatever the frame says.
            return false;
        }
    }

    private static final class OneFrame extends ByteArrayInputStream {
        OneFrame() {
            super(new byte[0]);
        }

        void load(byte[] frame, int size) {
            buf = frame;
            pos = 0;
            count = size;
        }
    }

    /** Takes JLayer's floats before they are rounded to 16 bits, which would lose quiet speech. */
    private static final class Output extends Obuffer {
        private final float[][] samples = new float[MAXCHANNELS][Mp3Header.MAX_SAMPLES];
        private final int[] filled = new int[MAXCHANNELS];

        @Override
        public void appendSamples(int channel, float[] values) {
            System.arraycopy(values, 0, samples[channel], filled[channel], values.length);
            filled[channel] += values.length;
        }

        @Override
        public void append(int channel, short value) {
            samples[channel][filled[channel]++] = value;
        }

        @Override
        public void clear_buffer() {
            for (float[] channel : samples) {
                Arrays.fill(channel, 0f);
            }
            Arrays.fill(filled, 0);
        }

        @Override
        public void write_buffer(int unused) {}

        @Override
        public void set_stop_flag() {}

        @Override
        public void close() {}
    }
}
