package org.sonorant.internal.kernel;

import java.util.Arrays;

/** The reference kernel, which needs nothing but the language. */
final class PlainKernel implements Kernel {
    // Smaller terms vanish in a float sum.
    private static final float NEGLIGIBLE = -16;

    @Override
    public void distances(float[] data, int at, float[] frame, float[] sums) {
        Arrays.fill(sums, 0, BLOCK, 0);
        for (int axis = 0; axis < frame.length; axis++) {
            int row = at + 2 * BLOCK * axis;
            for (int lane = 0; lane < BLOCK; lane++) {
                float residual = frame[axis] - data[row + lane];
                sums[lane] += residual * residual * data[row + BLOCK + lane];
            }
        }
    }

    @Override
    public void projections(float[] data, int at, float[] frame, float[] loading, int firstFactor, float[] sums) {
        for (int lane = 0; lane < BLOCK; lane++) {
            float distance = 0;
            float sum0 = 0;
            float sum1 = 0;
            float sum2 = 0;
            float sum3 = 0;
            float sum4 = 0;
            float sum5 = 0;
            float sum6 = 0;
            float sum7 = 0;
            for (int axis = 0; axis < frame.length; axis++) {
                int row = at + 2 * BLOCK * axis + lane;
                int weights = firstFactor * frame.length + BLOCK * axis;
                float residual = frame[axis] - data[row];
                float scaled = residual * data[row + BLOCK];
                distance += residual * scaled;
                sum0 += scaled * loading[weights];
                sum1 += scaled * loading[weights + 1];
                sum2 += scaled * loading[weights + 2];
                sum3 += scaled * loading[weights + 3];
                sum4 += scaled * loading[weights + 4];
                sum5 += scaled * loading[weights + 5];
                sum6 += scaled * loading[weights + 6];
                sum7 += scaled * loading[weights + 7];
            }
            int target = (1 + firstFactor) * BLOCK + lane;
            sums[lane] = distance;
            sums[target] = sum0;
            sums[target + BLOCK] = sum1;
            sums[target + 2 * BLOCK] = sum2;
            sums[target + 3 * BLOCK] = sum3;
            sums[target + 4 * BLOCK] = sum4;
            sums[target + 5 * BLOCK] = sum5;
            sums[target + 6 * BLOCK] = sum6;
            sums[target + 7 * BLOCK] = sum7;
        }
    }

    @Override
    public void logDensities(float[] data, int at, int factors, float[] sums, float[] scores, int target) {
        for (int lane = 0; lane < BLOCK; lane++) {
            float explained = 0;
            int row = at + BLOCK + lane;
            for (int line = 0; line < factors; line += STRIP) {
                float sum0 = data[row];
                float sum1 = data[row + BLOCK];
                float sum2 = data[row + 2 * BLOCK];
                float sum3 = data[row + 3 * BLOCK];
                row += STRIP * BLOCK;
                for (int column = 1; column <= Math.min(factors, line + STRIP); column++, row += STRIP * BLOCK) {
                    float projection = sums[column * BLOCK + lane];
                    sum0 += data[row] * projection;
                    sum1 += data[row + BLOCK] * projection;
                    sum2 += data[row + 2 * BLOCK] * projection;
                    sum3 += data[row + 3 * BLOCK] * projection;
                }
                explained += sum0 * sum0 + sum1 * sum1 + sum2 * sum2 + sum3 * sum3;
            }
            scores[target + lane] = data[at + lane] + (explained - sums[lane]) / 2;
        }
    }

    @Override
    public void scaleResiduals(float[] frame, float[] means, float[] precisions, float[] scaled, float[] parts) {
        Arrays.fill(parts, 0);
        for (int axis = 0; axis < means.length; axis++) {
            scaled[axis] = (frame[axis] - means[axis]) * precisions[axis];
            parts[axis % BLOCK] += scaled[axis] * (frame[axis] - means[axis]);
        }
    }

    @Override
    public void shift(float[] terms, int at, float[] pull, float[] sums) {
        System.arraycopy(terms, at, sums, 0, BLOCK);
        for (int i = BLOCK; i < (1 + pull.length) * BLOCK; i++) {
            sums[i] = terms[at + i] + pull[i / BLOCK - 1];
        }
    }

    @Override
    public float logSumExp(float[] scores, int count) {
        float best = scores[0];
        for (int i = 1; i < count; i++) {
            best = Math.max(best, scores[i]);
        }
        double sum = 0;
        for (int i = 0; i < count; i++) {
            if (scores[i] - best > NEGLIGIBLE) {
                sum += Math.exp(scores[i] - best);
            }
        }
        return best + (float) Math.log(sum);
    }

    @Override
    public void addScaled(float[] values, float scale, float[] sums, int at) {
        for (int i = 0; i < values.length; i++) {
            sums[at + i] += scale * values[i];
        }
    }

    @Override
    public void addOuterProduct(float[] values, float scale, float[] sums) {
        for (int row = 0; row < values.length; row++) {
            addScaled(values, scale * values[row], sums, row * values.length);
        }
    }

    @Override
    public void multiply(float[] columns, int first, float[] vector, int at, int count, float[] product) {
        Arrays.fill(product, 0);
        for (int column = 0; column < count; column++) {
            for (int row = 0; row < product.length; row++) {
                product[row] += columns[first + column * product.length + row] * vector[at + column];
            }
        }
    }
}
