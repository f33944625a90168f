package org.sonorant.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API, with one Gaussian in each lane.
 *
 * <p>No helper here may take or return a vector. The JIT stops inlining once the calling search is large enough, and each
 * vector that then crosses a call is allocated. So is a sum that a loop carries, if a method is called on it while
 * vectors of two widths are in use, which is why such a sum is added to zero first.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() >= BLOCK ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;
    private static final VectorSpecies<Integer> INTS = SPECIES.withLanes(int.class);
    private static final FloatVector ZERO = FloatVector.zero(SPECIES);
    private static final int LANES = SPECIES.length();
    private static final int FARTHEST_BITS = Float.floatToIntBits(24);

    @Override
    public void distances(float[] data, int at, float[] frame, float[] sums) {
        for (int lane = 0; lane < BLOCK; lane += LANES) {
            FloatVector distance = FloatVector.zero(SPECIES);
            for (int axis = 0; axis < frame.length; axis++) {
                int row = at + 2 * BLOCK * axis + lane;
                FloatVector residual = broadcast(SPECIES, frame[axis]).sub(fromArray(SPECIES, data, row));
                distance = residual.mul(fromArray(SPECIES, data, row + BLOCK)).fma(residual, distance);
            }
            ZERO.add(distance).intoArray(sums, lane);
        }
    }

    @Override
    public void projections(float[] data, int at, float[] frame, float[] loading, int firstFactor, float[] sums) {
        for (int lane = 0; lane < BLOCK; lane += LANES) {
            FloatVector distance = FloatVector.zero(SPECIES);
            FloatVector sum0 = distance;
            FloatVector sum1 = distance;
            FloatVector sum2 = distance;
            FloatVector sum3 = distance;
            FloatVector sum4 = distance;
            FloatVector sum5 = distance;
            FloatVector sum6 = distance;
            FloatVector sum7 = distance;
            int first = firstFactor * frame.length;
            int end = first + BLOCK * frame.length;
            // Counting in weights lets the JIT drop their bounds checks.
            for (int weights = first, row = at + lane; weights < end; weights += BLOCK, row += 2 * BLOCK) {
                FloatVector residual =
                        broadcast(SPECIES, frame[(weights - first) >> 3]).sub(fromArray(SPECIES, data, row));
                FloatVector scaled = residual.mul(fromArray(SPECIES, data, row + BLOCK));
                distance = scaled.fma(residual, distance);
                sum0 = scaled.fma(broadcast(SPECIES, loading[weights]), sum0);
                sum1 = scaled.fma(broadcast(SPECIES, loading[weights + 1]), sum1);
                sum2 = scaled.fma(broadcast(SPECIES, loading[weights + 2]), sum2);
                sum3 = scaled.fma(broadcast(SPECIES, loading[weights + 3]), sum3);
                sum4 = scaled.fma(broadcast(SPECIES, loading[weights + 4]), sum4);
                sum5 = scaled.fma(broadcast(SPECIES, loading[weights + 5]), sum5);
                sum6 = scaled.fma(broadcast(SPECIES, loading[weights + 6]), sum6);
                sum7 = scaled.fma(broadcast(SPECIES, loading[weights + 7]), sum7);
            }
            int target = (1 + firstFactor) * BLOCK + lane;
            ZERO.add(distance).intoArray(sums, lane);
            ZERO.add(sum0).intoArray(sums, target);
            ZERO.add(sum1).intoArray(sums, target + BLOCK);
            ZERO.add(sum2).intoArray(sums, target + 2 * BLOCK);
            ZERO.add(sum3).intoArray(sums, target + 3 * BLOCK);
            ZERO.add(sum4).intoArray(sums, target + 4 * BLOCK);
            ZERO.add(sum5).intoArray(sums, target + 5 * BLOCK);
            ZERO.add(sum6).intoArray(sums, target + 6 * BLOCK);
            ZERO.add(sum7).intoArray(sums, target + 7 * BLOCK);
        }
    }

    @Override
    public void logDensities(float[] data, int at, int factors, float[] sums, float[] scores, int target) {
        for (int lane = 0; lane < BLOCK; lane += LANES) {
            FloatVector explained = fromArray(SPECIES, sums, lane).neg();
            int strip = at + BLOCK + lane;
            for (int line = 0; line < factors; line += STRIP) {
                FloatVector sum0 = fromArray(SPECIES, data, strip);
                FloatVector sum1 = fromArray(SPECIES, data, strip + BLOCK);
                FloatVector sum2 = fromArray(SPECIES, data, strip + 2 * BLOCK);
                FloatVector sum3 = fromArray(SPECIES, data, strip + 3 * BLOCK);
                int end = BLOCK * (1 + Math.min(factors, line + STRIP));
                for (int column = BLOCK; column < end; column += BLOCK) {
                    FloatVector projection = fromArray(SPECIES, sums, column + lane);
                    int row = strip + STRIP * column;
                    sum0 = fromArray(SPECIES, data, row).fma(projection, sum0);
                    sum1 = fromArray(SPECIES, data, row + BLOCK).fma(projection, sum1);
                    sum2 = fromArray(SPECIES, data, row + 2 * BLOCK).fma(projection, sum2);
                    sum3 = fromArray(SPECIES, data, row + 3 * BLOCK).fma(projection, sum3);
                }
                explained = sum0.fma(sum0, sum1.mul(sum1)).add(sum2.fma(sum2, sum3.fma(sum3, explained)));
                strip += STRIP * end;
            }
            broadcast(SPECIES, 0.5f)
                    .fma(explained, fromArray(SPECIES, data, at + lane))
                    .intoArray(scores, target + lane);
        }
    }

    @Override
    public void scaleResiduals(float[] frame, float[] means, float[] precisions, float[] scaled, float[] parts) {
        int whole = means.length / BLOCK * BLOCK;
        for (int lane = 0; lane < BLOCK; lane += LANES) {
            FloatVector distance = FloatVector.zero(SPECIES);
            for (int axis = lane; axis < whole; axis += BLOCK) {
                FloatVector residual = fromArray(SPECIES, frame, axis).sub(fromArray(SPECIES, means, axis));
                FloatVector product = residual.mul(fromArray(SPECIES, precisions, axis));
                product.intoArray(scaled, axis);
                distance = product.fma(residual, distance);
            }
            ZERO.add(distance).intoArray(parts, lane);
        }
        for (int axis = whole; axis < means.length; axis++) {
            scaled[axis] = (frame[axis] - means[axis]) * precisions[axis];
            parts[axis - whole] += scaled[axis] * (frame[axis] - means[axis]);
        }
    }

    @Override
    public void shift(float[] terms, int at, float[] pull, float[] sums) {
        for (int lane = 0; lane < BLOCK; lane += LANES) {
            fromArray(SPECIES, terms, at + lane).intoArray(sums, lane);
            for (int factor = 0, row = BLOCK + lane; factor < pull.length; factor++, row += BLOCK) {
                fromArray(SPECIES, terms, at + row)
                        .add(broadcast(SPECIES, pull[factor]))
                        .intoArray(sums, row);
            }
        }
    }

    @Override
    public float logSumExp(float[] scores, int count) {
        // Java's maximum of floats minds NaN and takes many instructions, so their bits are compared as ints.
        IntVector largest = IntVector.broadcast(INTS, Integer.MIN_VALUE);
        for (int i = 0; i < count; i += LANES) {
            IntVector signed = fromArray(SPECIES, scores, i).reinterpretAsInts();
            IntVector flip = signed.lanewise(VectorOperators.ASHR, 31).lanewise(VectorOperators.LSHR, 1);
            largest = signed.lanewise(VectorOperators.XOR, flip).max(largest);
        }
        int bits = IntVector.broadcast(INTS, Integer.MIN_VALUE).max(largest).reduceLanes(VectorOperators.MAX);
        float best = Float.intBitsToFloat(bits ^ ((bits >> 31) >>> 1));
        FloatVector sum = FloatVector.zero(SPECIES);
        for (int i = 0; i < count; i += LANES) {
            // exp(x) = exp(x / 32)^32, by a short series: the library's exp is not compiled on every platform.
            IntVector below =
                    broadcast(SPECIES, best).sub(fromArray(SPECIES, scores, i)).reinterpretAsInts();
            FloatVector x = below.min(FARTHEST_BITS).reinterpretAsFloats().mul(broadcast(SPECIES, -1f / 32));
            FloatVector y = x.fma(broadcast(SPECIES, 1f / 24), broadcast(SPECIES, 1f / 6))
                    .fma(x, broadcast(SPECIES, 0.5f));
            y = y.fma(x, broadcast(SPECIES, 1)).fma(x, broadcast(SPECIES, 1));
            y = y.mul(y);
            y = y.mul(y);
            y = y.mul(y);
            y = y.mul(y);
            sum = y.fma(y, sum);
        }
        return best + log(ZERO.add(sum).reduceLanes(VectorOperators.ADD));
    }

    @Override
    public void addScaled(float[] values, float scale, float[] sums, int at) {
        int i = 0;
        for (; i + LANES <= values.length; i += LANES) {
            fromArray(SPECIES, values, i)
                    .fma(broadcast(SPECIES, scale), fromArray(SPECIES, sums, at + i))
                    .intoArray(sums, at + i);
        }
        for (; i < values.length; i++) {
            sums[at + i] += scale * values[i];
        }
    }

    @Override
    public void addOuterProduct(float[] values, float scale, float[] sums) {
        int size = values.length;
        int column = 0;
        for (; column + LANES <= size; column += LANES) {
            FloatVector scaled = fromArray(SPECIES, values, column).mul(broadcast(SPECIES, scale));
            for (int row = 0, at = column; row < size; row++, at += size) {
                scaled.fma(broadcast(SPECIES, values[row]), fromArray(SPECIES, sums, at))
                        .intoArray(sums, at);
            }
        }
        for (; column < size; column++) {
            for (int row = 0; row < size; row++) {
                sums[row * size + column] += scale * values[column] * values[row];
            }
        }
    }

    @Override
    public void multiply(float[] columns, int first, float[] vector, int at, int count, float[] product) {
        int rows = product.length;
        int row = 0;
        for (; row + LANES <= rows; row += LANES) {
            FloatVector sum = FloatVector.zero(SPECIES);
            int column = 0;
            int entry = first + row;
            for (; column + BLOCK <= count; column += BLOCK, entry += BLOCK * rows) {
                // Written out, because setting up a loop takes longer than eight products do.
                int from = at + column;
                FloatVector even = fromArray(SPECIES, columns, entry).fma(broadcast(SPECIES, vector[from]), sum);
                FloatVector odd = fromArray(SPECIES, columns, entry + rows).mul(broadcast(SPECIES, vector[from + 1]));
                even = fromArray(SPECIES, columns, entry + 2 * rows).fma(broadcast(SPECIES, vector[from + 2]), even);
                odd = fromArray(SPECIES, columns, entry + 3 * rows).fma(broadcast(SPECIES, vector[from + 3]), odd);
                even = fromArray(SPECIES, columns, entry + 4 * rows).fma(broadcast(SPECIES, vector[from + 4]), even);
                odd = fromArray(SPECIES, columns, entry + 5 * rows).fma(broadcast(SPECIES, vector[from + 5]), odd);
                even = fromArray(SPECIES, columns, entry + 6 * rows).fma(broadcast(SPECIES, vector[from + 6]), even);
                odd = fromArray(SPECIES, columns, entry + 7 * rows).fma(broadcast(SPECIES, vector[from + 7]), odd);
                sum = even.add(odd);
            }
            for (; column < count; column++, entry += rows) {
                sum = fromArray(SPECIES, columns, entry).fma(broadcast(SPECIES, vector[at + column]), sum);
            }
            ZERO.add(sum).intoArray(product, row);
        }
        for (; row < rows; row++) {
            float sum = 0;
            for (int column = 0; column < count; column++) {
                sum += columns[first + column * rows + row] * vector[at + column];
            }
            product[row] = sum;
        }
    }

    /** Good to about 1e-5 from 1 up, and free of the call that would spill the vector registers. */
    private static float log(float value) {
        int bits = Float.floatToRawIntBits(value);
        float mantissa = Float.intBitsToFloat((bits & 0x7fffff) | 0x3f800000);
        float z = (mantissa - 1) / (mantissa + 1);
        float square = z * z;
        return ((bits >> 23) - 127) * 0.6931472f + z * (2 + square * (2f / 3 + square * (0.4f + square * (2f / 7))));
    }
}
