package org.sonorant.audio;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.OptionalDouble;
import org.jflac.frame.Header;
import org.jflac.io.BitInputStream;
import org.jflac.metadata.StreamInfo;
import org.jspecify.annotations.Nullable;

/** A FLAC stream. Damaged frames become silence, so that the times after them stay true. */
final class FlacSource extends MixedSource {
    private static final int STREAM_INFO_SIZE = 34;
    private static final int MAX_BITS = 24;
    private static final int LARGEST_BLOCK = 1 << 16;

    private final ByteInput input;
    private final FlacFrameDecoder frames;
    private final long declaredSamples;
    private final Damage damage = new Damage();
    private @Nullable Header decoded;
    private long nextSampleNumber;
    private int silenceOwed;

    private FlacSource(ByteInput input, StreamInfo info, Downmix downmix) {
        super(info.getSampleRate(), LARGEST_BLOCK, downmix);
        this.input = input;
        this.frames = new FlacFrameDecoder(new BitInputStream(input), info);
        this.declaredSamples = info.getTotalSamples();
    }

    static AudioSource open(ByteInput input, Downmix downmix) throws IOException {
        input.skipHeader(4);
        int heading = input.header(4).getInt();
        if ((heading & Integer.MAX_VALUE) != STREAM_INFO_SIZE) {
            throw input.damaged("it does not start with its format");
        }
        byte[] body = input.header(STREAM_INFO_SIZE).array();
        StreamInfo info = new StreamInfo(new BitInputStream(new ByteArrayInputStream(body)), body.length, true);
        RawFormat.rateDeclaredBy(input, info.getSampleRate());
        if (info.getBitsPerSample() > MAX_BITS) {
            throw input.unsupported("FLAC with " + info.getBitsPerSample() + " bits a sample");
        }
        // The top bit marks the last block. Tags and pictures are passed over, never held in memory.
        while (heading >= 0) {
            heading = input.header(4).getInt();
            input.skipHeader(heading & 0xFFFFFF);
        }
        downmix.expect(info.getChannels(), info.getSampleRate());
        return new FlacSource(input, info, downmix);
    }

    @Override
    public OptionalDouble declaredSeconds() {
        return declaredSamples > 0
                ? OptionalDouble.of((double) declaredSamples / sampleRate())
                : OptionalDouble.empty();
    }

    @Override
    int nextBlock(float[] block) throws IOException {
        if (decoded == null) {
            decoded = nextIntactFrame();
        }
        if (decoded == null) {
            damage.report(input);
            return END;
        }
        if (silenceOwed > 0) {
            int count = silence(block, silenceOwed);
            silenceOwed -= count;
            return count;
        }
        Header header = decoded;
        decoded = null;
        if (header.sampleRate != sampleRate()) {
            throw input.unsupported("FLAC whose sample rate changes");
        }
        downmix.expect(header.channels, sampleRate());
        frames.mixDown(header, downmix, block);
        return header.blockSize;
    }

    private @Nullable Header nextIntactFrame() throws IOException {
        // Tags may follow the declared samples, but so may more frames: of a joined file, or past a wrong count.
        boolean complete = declaredSamples > 0 && Math.max(nextSampleNumber, samplesMade()) >= declaredSamples;
        boolean withinFrame = false;
        boolean skipped = false;
        try {
            while (true) {
                skipped |= frames.findFrame() > 0;
                withinFrame = true;
                Header header = frames.decodeFrame();
                withinFrame = false;
                if (header != null) {
                    account(header, skipped);
                    return header;
                }
                skipped = true;
                if (!complete) {
                    damage.noteAt(secondsMade());
                }
            }
        } catch (EOFException e) {
            damage.report(input);
            if (!complete && (withinFrame || declaredSamples > 0)) {
                throw new TruncatedAudioException(input.name(), secondsMade()).because(e);
            }
            return null;
        }
    }

    private void account(Header header, boolean afterSkippedBytes) {
        long gap = header.sampleNumber - nextSampleNumber;
        if (gap > 0 && (afterSkippedBytes || nextSampleNumber > 0)) {
            damage.noteAt(secondsMade());
            silenceOwed = (int) Math.min(gap, (long) Damage.LONGEST_GAP_SECONDS * sampleRate());
        }
        nextSampleNumber = header.sampleNumber + header.blockSize;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
