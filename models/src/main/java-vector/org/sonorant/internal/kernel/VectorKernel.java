package org.sonorant.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernel on the Vector API, with one Gaussian in each lane. */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() >= BLOCK ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;
    private static final int LANES = SPECIES.length();
    private static final int FARTHEST_BITS = Float.floatToIntBits(24);

    VectorKernel() {
        // Emulated vectors and emulated fused multiply-adds are far slower than the plain kernel.
        HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        if (FloatVector.SPECIES_PREFERRED.length() < LANES
                || !jvm.getVMOption("UseFMA").getValue().equals("true")
                || !jvm.getVMOption("TieredStopAtLevel").getValue().equals("4")) {
            throw new UnsupportedOperationException("vectors are not compiled to hardware instructions here");
        }
    }

    @Override
    public void distances(float[] data, int at, float[] frame, float[] sums) {
        for (int lane = 0; lane < BLOCK; lane += LANES) {
            FloatVector distance = FloatVector.zero(SPECIES);
            for (int axis = 0; axis < frame.length; axis++) {
                int row = at + 2 * BLOCK * axis + lane;
                FloatVector residual = all(frame[axis]).sub(load(data, row));
                distance = residual.mul(load(data, row + BLOCK)).fma(residual, distance);
            }
            distance.intoArray(sums, lane);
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
                FloatVector residual = all(frame[(weights - first) >> 3]).sub(load(data, row));
                FloatVector scaled = residual.mul(load(data, row + BLOCK));
                distance = scaled.fma(residual, distance);
                sum0 = scaled.fma(all(loading[weights]), sum0);
                sum1 = scaled.fma(all(loading[weights + 1]), sum1);
                sum2 = scaled.fma(all(loading[weights + 2]), sum2);
                sum3 = scaled.fma(all(loading[weights + 3]), sum3);
                sum4 = scaled.fma(all(loading[weights + 4]), sum4);
                sum5 = scaled.fma(all(loading[weights + 5]), sum5);
                sum6 = scaled.fma(all(loading[weights + 6]), sum6);
                sum7 = scaled.fma(all(loading[weights + 7]), sum7);
            }
            int target = (1 + firstFactor) * BLOCK + lane;
            distance.intoArray(sums, lane);
            sum0.intoArray(sums, target);
            sum1.intoArray(sums, target + BLOCK);
            sum2.intoArray(sums, target + 2 * BLOCK);
            sum3.intoArray(sums, target + 3 * BLOCK);
            sum4.intoArray(sums, target + 4 * BLOCK);
            sum5.intoArray(sums, target + 5 * BLOCK);
            sum6.intoArray(sums, target + 6 * BLOCK);
            sum7.intoArray(sums, target + 7 * BLOCK);
        }
    }

    @Override
    public void logDensities(float[] data, int at, int factors, float[] sums, float[] scores, int target) {
        for (int lane = 0; lane < BLOCK; lane += LANES) {
            FloatVector explained = load(sums, lane).neg();
            int row = at + BLOCK + lane;
            for (int factor = 0; factor < factors; factor++) {
                FloatVector whitened = load(data, row);
                for (int column = 1; column <= factor + 1; column++) {
                    whitened = load(data, row + column * BLOCK).fma(load(sums, column * BLOCK + lane), whitened);
                }
                explained = whitened.fma(whitened, explained);
                row += (factor + 2) * BLOCK;
            }
            explained.fma(all(0.5f), load(data, at + lane)).intoArray(scores, target + lane);
        }
    }

    @Override
    public void shift(float[] terms, int at, float[] pull, float[] sums) {
        for (int lane = 0; lane < BLOCK; lane += LANES) {
            load(terms, at + lane).intoArray(sums, lane);
            for (int factor = 0, row = BLOCK + lane; factor < pull.length; factor++, row += BLOCK) {
                load(terms, at + row).add(all(pull[factor])).intoArray(sums, row);
            }
        }
    }

    @Override
    public float logSumExp(float[] scores, int count) {
        // Java's maximum of floats minds NaN and takes many instructions, so their bits are compared as ints.
        IntVector largest = ordered(load(scores, 0).reinterpretAsInts());
        for (int i = LANES; i < count; i += LANES) {
            largest = largest.max(ordered(load(scores, i).reinterpretAsInts()));
        }
        int bits = largest.reduceLanes(VectorOperators.MAX);
        float best = Float.intBitsToFloat(bits ^ ((bits >> 31) >>> 1));
        FloatVector sum = FloatVector.zero(SPECIES);
        for (int i = 0; i < count; i += LANES) {
            // exp(x) = exp(x / 32)^32, by a short series: the library's exp is not compiled on every platform.
            IntVector below = all(best).sub(load(scores, i)).reinterpretAsInts();
            FloatVector x = below.min(FARTHEST_BITS).reinterpretAsFloats().mul(all(-1f / 32));
            FloatVector y = x.fma(all(1f / 24), all(1f / 6)).fma(x, all(0.5f));
            y = y.fma(x, all(1)).fma(x, all(1));
            y = y.mul(y);
            y = y.mul(y);
            y = y.mul(y);
            y = y.mul(y);
            sum = y.fma(y, sum);
        }
        return best + log(sum.reduceLanes(VectorOperators.ADD));
    }

    @Override
    public void addScaled(float[] values, float scale, float[] sums, int at) {
        int i = 0;
        for (; i + LANES <= values.length; i += LANES) {
            load(values, i).fma(all(scale), load(sums, at + i)).intoArray(sums, at + i);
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
            FloatVector scaled = load(values, column).mul(all(scale));
            for (int row = 0, at = column; row < size; row++, at += size) {
                scaled.fma(all(values[row]), load(sums, at)).intoArray(sums, at);
            }
        }
        for (; column < size; column++) {
            for (int row = 0; row < size; row++) {
                sums[row * size + column] += scale * values[column] * values[row];
            }
        }
    }

    @Override
    public void multiply(float[] columns, float[] vector, int at, int count, float[] product) {
        int rows = product.length;
        int row = 0;
        for (; row + LANES <= rows; row += LANES) {
            FloatVector even = FloatVector.zero(SPECIES);
            FloatVector odd = even;
            for (int column = 1; column < count; column += 2) {
                even = load(columns, (column - 1) * rows + row).fma(all(vector[at + column - 1]), even);
                odd = load(columns, column * rows + row).fma(all(vector[at + column]), odd);
            }
            float last = count % 2 == 0 ? 0 : vector[at + count - 1];
            load(columns, (count - 1) * rows + row)
                    .fma(all(last), even.add(odd))
                    .intoArray(product, row);
        }
        for (; row < rows; row++) {
            float sum = 0;
            for (int column = 0; column < count; column++) {
                sum += columns[column * rows + row] * vector[at + column];
            }
            product[row] = sum;
        }
    }

    private static IntVector ordered(IntVector bits) {
        return bits.lanewise(
                VectorOperators.XOR, bits.lanewise(VectorOperators.ASHR, 31).lanewise(VectorOperators.LSHR, 1));
    }

    /** Good to about 1e-5 from 1 up, and free of the call that would spill the vector registers. */
    private static float log(float value) {
        int bits = Float.floatToRawIntBits(value);
        float mantissa = Float.intBitsToFloat((bits & 0x7fffff) | 0x3f800000);
        float z = (mantissa - 1) / (mantissa + 1);
        float square = z * z;
        return ((bits >> 23) - 127) * 0.6931472f + z * (2 + square * (2f / 3 + square * (0.4f + square * (2f / 7))));
    }

    private static FloatVector load(float[] values, int at) {
        return FloatVector.fromArray(SPECIES, values, at);
    }

    private static FloatVector all(float value) {
        return FloatVector.broadcast(SPECIES, value);
    }
}
