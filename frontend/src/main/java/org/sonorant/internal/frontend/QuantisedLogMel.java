package org.sonorant.internal.frontend;

/**
 * Log mel bands on Whisper's scale, in steps of half a decibel so that each fits a byte. Nothing is normalised, so a
 * quiet speaker does not suffer from a loud one before.
 */
public record QuantisedLogMel(int bands) implements SpectralFeatures {
    // Whisper floors a clip 80 dB below its peak, which a stream can't know. This lies near the noise of 16 bits.
    private static final int LOG_FLOOR = -9;
    private static final double FLOOR = StrictMath.pow(10, LOG_FLOOR) - MelAnalyser.LEAST_ENERGY;
    private static final int STEPS_PER_DECADE = 20;
    private static final int HIGHEST_CODE = 255;
    private static final float STEP = 1f / (4 * STEPS_PER_DECADE);
    private static final float SILENT = (LOG_FLOOR + 4) / 4f;

    @Override
    public int size() {
        return bands;
    }

    @Override
    public int fingerprint() {
        return 0;
    }

    @Override
    public Converter newConverter() {
        return (logSpectrum, values, offset) -> {
            for (int band = 0; band < bands; band++) {
                double steps = (Math.log10(Math.exp(logSpectrum[band]) + FLOOR) - LOG_FLOOR) * STEPS_PER_DECADE;
                values[offset + band] = value((byte) Math.min(HIGHEST_CODE, Math.round(steps)));
            }
        };
    }

    static byte code(float value) {
        return (byte) Math.round((value - SILENT) / STEP);
    }

    static float value(byte code) {
        return SILENT + STEP * Byte.toUnsignedInt(code);
    }
}
