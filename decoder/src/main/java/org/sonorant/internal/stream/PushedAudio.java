package org.sonorant.internal.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.audio.ChannelMixer;
import org.sonorant.internal.audio.LevelCheck;
import org.sonorant.internal.audio.SampleFeed;

/** Turns pushed audio, cut anywhere, into mono samples at the model's rate. They are those that a file would give. */
public final class PushedAudio {
    /** In place of a channel's number, asks for the mean of all. */
    public static final int MIXED = 0;

    private static final int BLOCK = 512;
    private static final float PER_16_BITS = 0x1p-15f;
    // One NaN or infinity would stay in the mixer's running sums for ever.
    private static final float LARGEST_SAMPLE = 1e6f;

    private final RawFormat format;
    private final int channel;
    private final int outputRate;
    private final SampleFeed.Sink sink;
    private final RawFormat oneChannel;
    private final ChannelMixer mixer = new ChannelMixer();
    private final LevelCheck levels;
    private final SampleFeed feed;
    // Between calls these two hold the start of a sample, and of a frame, whose rest is yet to come.
    private final ByteBuffer bytes;
    private final float[] frame;
    private final float[] block = new float[BLOCK];
    private int inFrame;

    public PushedAudio(RawFormat format, int channel, int outputRate, SampleFeed.Sink sink) {
        if (channel < MIXED || channel > format.channels()) {
            throw new IllegalArgumentException(noSuchChannel(channel, format));
        }
        this.format = format;
        this.channel = channel;
        this.outputRate = outputRate;
        this.sink = sink;
        oneChannel = format.withChannels(1);
        mixer.widenTo(channel == MIXED ? format.channels() : 1, format.sampleRate());
        levels = new LevelCheck(format.sampleRate());
        feed = new SampleFeed(format.sampleRate(), outputRate, BLOCK);
        bytes = ByteBuffer.allocate(BLOCK * oneChannel.bytesPerFrame());
        frame = new float[format.channels()];
    }

    /** Returns the format of a stream for which none was given. */
    public static RawFormat plainFormat(int rate) {
        return RawFormat.s16le(rate, 1);
    }

    public static String noSuchChannel(int channel, RawFormat format) {
        return "there is no channel " + channel + " in " + format
                + (format.channels() == 1 ? "; it has only one" : "; choose from 1 to " + format.channels());
    }

    public RawFormat format() {
        return format;
    }

    public void accept(byte[] data, int offset, int length) {
        int size = oneChannel.bytesPerFrame();
        for (int taken = 0, count; taken < length; taken += count) {
            count = Math.min(length - taken, bytes.remaining());
            int whole = bytes.put(data, offset + taken, count).position() / size;
            oneChannel.decode(bytes, whole, block, 0);
            bytes.flip().position(whole * size).compact();
            send(whole);
        }
    }

    public void accept(short[] samples, int offset, int length) {
        for (int taken = 0, count; taken < length; taken += count) {
            count = Math.min(length - taken, BLOCK);
            for (int i = 0; i < count; i++) {
                block[i] = samples[offset + taken + i] * PER_16_BITS;
            }
            send(count);
        }
    }

    public void accept(float[] samples, int offset, int length) {
        for (int taken = 0, count; taken < length; taken += count) {
            count = Math.min(length - taken, BLOCK);
            for (int i = 0; i < count; i++) {
                block[i] = finite(samples[offset + taken + i]);
            }
            send(count);
        }
    }

    /** Takes the samples of its channel alone, from a reader that has picked or mixed it and judges its level. */
    public void acceptChannel(float[] samples, int offset, int length) {
        for (int taken = 0, count; taken < length; taken += count) {
            count = Math.min(length - taken, BLOCK);
            for (int i = 0; i < count; i++) {
                block[i] = finite(samples[offset + taken + i]);
            }
            levels.measureRange(block, 0, count);
            feed.load(block, count);
            feed.drainTo(sink);
        }
    }

    public LevelCheck levels() {
        return levels;
    }

    public ChannelMixer mixer() {
        return mixer;
    }

    /** Hands over what the resampler held back for later input, and goes on after some frames that were lost. */
    public void breakOff(long lostFrames) {
        feed.flushTo(sink);
        feed.restartAt(feed.inputPosition() + lostFrames);
        if (lostFrames > 0) {
            bytes.clear();
            inFrame = 0;
        }
    }

    /** Hands over what the resampler held back, after which it takes no more. */
    public void end() {
        feed.flushTo(sink);
    }

    /** Returns how far a consumer at some position must skip to be level with the input. */
    public long gapAfter(long outputPosition) {
        return feed.gapAfter(outputPosition);
    }

    /** Returns the most frames that can yield no more than some samples of output. */
    public int framesWithin(int outputSamples) {
        return (int) Math.max(1, (long) outputSamples * format.sampleRate() / outputRate);
    }

    /** Returns how many whole frames were taken or lost. */
    public long position() {
        return feed.inputPosition();
    }

    public long bytePosition() {
        return position() * format.bytesPerFrame() + (long) inFrame * oneChannel.bytesPerFrame() + bytes.position();
    }

    /** Tells whether its position is all that there is to save. */
    public boolean isPlain() {
        return format.equals(plainFormat(outputRate)) && bytes.position() == 0;
    }

    /** Goes on at a frame, with nothing held back. */
    public void restartAt(long position) {
        feed.restartAt(position);
    }

    public void save(DataOutput out) throws IOException {
        out.writeUTF(format.toString());
        out.writeByte(channel);
        out.writeLong(position());
        out.writeByte(bytes.position());
        out.write(bytes.array(), 0, bytes.position());
        out.writeByte(inFrame);
        for (int i = 0; i < inFrame; i++) {
            out.writeFloat(frame[i]);
        }
        mixer.save(out);
        feed.save(out);
    }

    /** Goes on from what another saved, in that one's format. */
    public static PushedAudio restore(DataInput in, int outputRate, SampleFeed.Sink sink) throws IOException {
        try {
            PushedAudio audio = new PushedAudio(RawFormat.parse(in.readUTF()), in.readByte(), outputRate, sink);
            audio.restartAt(in.readLong());
            in.readFully(
                    audio.bytes.array(), 0, audio.bytes.position(in.readByte()).position());
            audio.inFrame = in.readUnsignedByte();
            for (int i = 0; i < audio.inFrame; i++) {
                audio.frame[i] = in.readFloat();
            }
            audio.mixer.restore(in);
            audio.feed.restore(in);
            return audio;
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IOException("the state of the input is impossible", e);
        }
    }

    private static float finite(float sample) {
        return Math.abs(sample) <= LARGEST_SAMPLE ? sample : 0;
    }

    /** Takes the block's first samples, which are interleaved. */
    private void send(int samples) {
        int frames = frame.length == 1 ? samples : mixDown(samples);
        levels.measure(block, 0, frames);
        feed.load(block, frames);
        feed.drainTo(sink);
    }

    /** Works in place, and returns the number of frames. */
    private int mixDown(int samples) {
        int frames = 0;
        for (int i = 0; i < samples; i++) {
            frame[inFrame++] = block[i];
            if (inFrame == frame.length) {
                inFrame = 0;
                block[frames++] = channel == MIXED ? mixer.mean(frame, frame.length) : frame[channel - 1];
            }
        }
        return frames;
    }
}
