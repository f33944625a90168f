package org.sonorant.audio;

import java.io.IOException;
import java.util.Arrays;
import org.jflac.Constants;
import org.jflac.FixedPredictor;
import org.jflac.LPCPredictor;
import org.jflac.frame.BadHeaderException;
import org.jflac.frame.Header;
import org.jflac.io.BitInputStream;
import org.jflac.metadata.StreamInfo;
import org.jflac.util.CRC16;
import org.jspecify.annotations.Nullable;

/**
 * Decodes FLAC frames with jflac's header parser, Rice reader and predictors. Its own frame loop is of no use here: it
 * hides damage and the end of the file, and prints to standard output on an escaped partition.
 */
final class FlacFrameDecoder {
    private static final int FIRST_FIXED_TYPE = 8;
    private static final int LAST_FIXED_TYPE = 12;
    private static final int FIRST_LPC_TYPE = 32;
    private static final int LAST_LPC_TYPE = 63;
    private static final int LARGEST_NARROW_PARAMETER = 14;

    private final BitInputStream bits;
    private final StreamInfo info;
    private final float[] frame = new float[Constants.MAX_CHANNELS];
    private final int[] coefficients = new int[32];
    private final byte[] sync = {(byte) 0xFF, 0};
    private int[][] channels = new int[0][];
    private int[] residual = new int[0];

    FlacFrameDecoder(BitInputStream bits, StreamInfo info) {
        this.bits = bits;
        this.info = info;
    }

    /** Passes the next sync code, and returns the number of stray bytes before it. */
    long findFrame() throws IOException {
        alignToByte();
        long stray = 0;
        while (bits.readRawUInt(8) != 0xFF || (bits.peekRawUInt(8) & 0xFE) != 0xF8) {
            stray++;
        }
        sync[1] = (byte) bits.readRawUInt(8);
        return stray;
    }

    /** Decodes the frame just found and returns its header, or null if it is damaged. */
    @Nullable
    Header decodeFrame() throws IOException {
        bits.resetReadCRC16(CRC16.update(sync[1], CRC16.update(sync[0], (short) 0)));
        try {
            Header header = new Header(bits, sync, info);
            if (header.channels != channels.length || header.blockSize > residual.length) {
                residual = new int[Math.max(header.blockSize, residual.length)];
                channels = new int[header.channels][residual.length];
            }
            for (int channel = 0; channel < channels.length; channel++) {
                int width = header.bitsPerSample + (channel == sideChannel(header) ? 1 : 0);
                if (!readSubframe(channels[channel], header.blockSize, width)) {
                    return null;
                }
            }
            alignToByte();
            short checksum = bits.getReadCRC16();
            return checksum == (short) bits.readRawUInt(16) ? header : null;
        } catch (BadHeaderException e) {
            return null;
        }
    }

    /** Writes the samples of the frame just decoded. */
    void mixDown(Header header, Downmix downmix, float[] block) {
        float scale = Math.scalb(1f, 1 - header.bitsPerSample);
        for (int i = 0; i < header.blockSize; i++) {
            for (int channel = 0; channel < channels.length; channel++) {
                frame[channel] = Encoding.clip(sampleOf(header.channelAssignment, channel, i) * scale);
            }
            downmix.put(frame, block, i);
        }
    }

    private int sampleOf(int assignment, int channel, int i) {
        return switch (assignment) {
            case Constants.CHANNEL_ASSIGNMENT_LEFT_SIDE -> channels[0][i] - channel * channels[1][i];
            case Constants.CHANNEL_ASSIGNMENT_RIGHT_SIDE -> channels[1][i] + (1 - channel) * channels[0][i];
            case Constants.CHANNEL_ASSIGNMENT_MID_SIDE ->
                (2 * channels[0][i] + (channels[1][i] & 1) + (1 - 2 * channel) * channels[1][i]) >> 1;
            default -> channels[channel][i];
        };
    }

    private static int sideChannel(Header header) {
        return switch (header.channelAssignment) {
            case Constants.CHANNEL_ASSIGNMENT_INDEPENDENT -> -1;
            case Constants.CHANNEL_ASSIGNMENT_RIGHT_SIDE -> 0;
            default -> 1;
        };
    }

    private boolean readSubframe(int[] samples, int count, int fullWidth) throws IOException {
        int type = bits.readRawUInt(7);
        int wastedBits = bits.readBit() == 0 ? 0 : bits.readUnaryUnsigned() + 1;
        int width = fullWidth - wastedBits;
        if (width < 1 || !readSamples(type, samples, count, width)) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            samples[i] <<= wastedBits;
        }
        return true;
    }

    private boolean readSamples(int type, int[] samples, int count, int width) throws IOException {
        if (type == 0) {
            Arrays.fill(samples, 0, count, bits.readRawInt(width));
            return true;
        } else if (type == 1) {
            readPlain(samples, 0, count, width);
            return true;
        } else if (type >= FIRST_FIXED_TYPE && type <= LAST_FIXED_TYPE) {
            return readFixed(samples, count, width, type - FIRST_FIXED_TYPE);
        } else if (type >= FIRST_LPC_TYPE && type <= LAST_LPC_TYPE) {
            return readLinearPrediction(samples, count, width, type - FIRST_LPC_TYPE + 1);
        }
        return false;
    }

    private boolean readFixed(int[] samples, int count, int width, int order) throws IOException {
        readPlain(samples, 0, Math.min(order, count), width);
        if (!readResidual(count, order)) {
            return false;
        }
        FixedPredictor.restoreSignal(residual, count - order, order, samples, order);
        return true;
    }

    private boolean readLinearPrediction(int[] samples, int count, int width, int order) throws IOException {
        readPlain(samples, 0, Math.min(order, count), width);
        int precision = bits.readRawUInt(4) + 1;
        int shift = bits.readRawInt(5);
        readPlain(coefficients, 0, order, precision);
        if (!readResidual(count, order)) {
            return false;
        }
        LPCPredictor.restoreSignalWide(residual, count - order, coefficients, order, shift, samples, order);
        return true;
    }

    private boolean readResidual(int count, int order) throws IOException {
        int method = bits.readRawUInt(2);
        int partitions = 1 << bits.readRawUInt(4);
        if (method > 1 || count % partitions != 0 || count / partitions < order) {
            return false;
        }
        int parameterWidth = 4 + method;
        int escape = (1 << parameterWidth) - 1;
        int done = 0;
        for (int partition = 0; partition < partitions; partition++) {
            int size = count / partitions - (partition == 0 ? order : 0);
            int parameter = bits.readRawUInt(parameterWidth);
            if (parameter == escape) {
                readPlain(residual, done, size, bits.readRawUInt(5));
            } else if (parameter > LARGEST_NARROW_PARAMETER) {
                readWideRice(done, size, parameter);
            } else {
                bits.readRiceSignedBlock(residual, done, size, parameter);
            }
            done += size;
        }
        return true;
    }

    /** Keeps all 32 bits of a folded residual, whose top one jflac takes for a sign. */
    private void readWideRice(int offset, int count, int parameter) throws IOException {
        for (int i = 0; i < count; i++) {
            int folded = bits.readUnaryUnsigned() << parameter | bits.readRawUInt(parameter);
            residual[offset + i] = (folded >>> 1) ^ -(folded & 1);
        }
    }

    private void readPlain(int[] values, int offset, int count, int width) throws IOException {
        for (int i = 0; i < count; i++) {
            values[offset + i] = bits.readRawInt(width);
        }
    }

    private void alignToByte() throws IOException {
        if (!bits.isConsumedByteAligned()) {
            bits.readRawUInt(bits.bitsLeftForByteAlignment());
        }
    }
}
