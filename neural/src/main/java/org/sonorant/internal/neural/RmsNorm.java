package org.sonorant.internal.neural;

/** RMSNorm without a gain: scales each row to unit power, and passes gradients back through that. */
public final class RmsNorm {
    /** Keeps the scaling of a vector of zeros finite. */
    public static final float EPSILON = 1e-5f;

    private Matrix scales = new Matrix(0, 1);
    private Matrix scaled;

    public RmsNorm(int width) {
        scaled = new Matrix(0, width);
    }

    public Matrix forward(Matrix input) {
        int width = input.columns();
        scales = scales.resized(input.rows());
        scaled = scaled.resized(input.rows());
        float[] from = input.values();
        float[] to = scaled.values();
        for (int row = 0; row < input.rows(); row++) {
            float scale = (float) (1 / Math.sqrt(input.dot(input, row * width, width) / width + EPSILON));
            scales.values()[row] = scale;
            for (int i = row * width, end = i + width; i < end; i++) {
                to[i] = from[i] * scale;
            }
        }
        return scaled;
    }

    public Matrix scaled() {
        return scaled;
    }

    public void addBackward(Matrix byScaled, Matrix byInput) {
        int width = scaled.columns();
        float[] values = scaled.values();
        float[] from = byScaled.values();
        float[] to = byInput.values();
        for (int row = 0; row < scaled.rows(); row++) {
            float scale = scales.values()[row];
            float along = byScaled.dot(scaled, row * width, width) / width;
            for (int i = row * width, end = i + width; i < end; i++) {
                to[i] += scale * (from[i] - along * values[i]);
            }
        }
    }
}
