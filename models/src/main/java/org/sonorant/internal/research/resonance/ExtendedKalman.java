package org.sonorant.internal.research.resonance;

import java.util.Arrays;
import org.sonorant.internal.acoustic.fahmm.Mixture;

/**
 * The steps of the extended Kalman filter (Ma 2000, equations 2.30 to 2.36), which for a linear map is the plain one. A
 * belief is a mean and then a covariance in a caller's array. It allocates nothing, and serves one thread.
 */
public final class ExtendedKalman {
    private final int size;
    private final double[] mean;
    private final double[] square;
    private final double[] pull;
    private final double[] values;
    private final double[] slopes;
    private final double[] weighted;

    public ExtendedKalman(TargetModel model) {
        size = model.hiddenSize();
        mean = new double[size];
        square = new double[size * size];
        pull = new double[size];
        weighted = new double[size];
        values = new double[model.mostUnits()];
        slopes = new double[values.length * size];
    }

    public int beliefSize() {
        return size * (size + 1);
    }

    /** Writes the belief that one Gaussian stands for. */
    public void start(Mixture gaussian, float[] belief, int at) {
        System.arraycopy(gaussian.means(), 0, belief, at, size);
        Arrays.fill(belief, at + size, at + beliefSize(), 0);
        for (int axis = 0; axis < size; axis++) {
            belief[at + size + axis * (size + 1)] = gaussian.variances()[axis];
        }
    }

    /** Writes what follows from a past, which must lie elsewhere. */
    public void predict(float[] timeConstant, Mixture drive, float[] past, int pastAt, float[] belief, int at) {
        start(drive, belief, at);
        for (int row = 0; row < size; row++) {
            for (int inner = 0; inner < size; inner++) {
                belief[at + row] += timeConstant[row * size + inner] * past[pastAt + inner];
                float carried = 0;
                for (int i = 0; i < size; i++) {
                    carried += timeConstant[row * size + i] * past[pastAt + size + i * size + inner];
                }
                for (int column = 0; column < size; column++) {
                    belief[at + size + row * size + column] += carried * timeConstant[column * size + inner];
                }
            }
        }
    }

    /** Writes the belief after a frame's terms, and returns their log density. The map is linearised at the prediction. */
    public double correct(
            Observation observation,
            double[] terms,
            int termsAt,
            float[] prediction,
            int at,
            float[] belief,
            int beliefAt) {
        for (int i = 0; i < size; i++) {
            mean[i] = prediction[at + i];
        }
        for (int i = 0; i < square.length; i++) {
            square[i] = prediction[at + size + i];
        }
        double volume = invertSquare();
        double logDensity = addFrame(observation, terms, termsAt);
        volume *= invertSquare();
        for (int row = 0; row < size; row++) {
            double move = 0;
            for (int column = 0; column < size; column++) {
                move += square[row * size + column] * pull[column];
                belief[beliefAt + size + row * size + column] = (float) square[row * size + column];
            }
            belief[beliefAt + row] = (float) (mean[row] + move);
            logDensity += move * pull[row] / 2;
        }
        return logDensity - Math.log(volume) / 2;
    }

    /** Gives a belief the moments of its mixture with another, which has {@code share} of the weight. */
    public void blend(float[] belief, int at, float[] other, int otherAt, float share) {
        if (share >= 1) {
            System.arraycopy(other, otherAt, belief, at, beliefSize());
            return;
        }
        for (int row = 0, i = size; row < size; row++) {
            float spread = (1 - share) * (other[otherAt + row] - belief[at + row]);
            for (int column = 0; column < size; column++, i++) {
                belief[at + i] += share
                        * (other[otherAt + i]
                                - belief[at + i]
                                + spread * (other[otherAt + column] - belief[at + column]));
            }
        }
        for (int row = 0; row < size; row++) {
            belief[at + row] += share * (other[otherAt + row] - belief[at + row]);
        }
    }

    /** Sets the frame's pull on the mean, adds its information to the square, and returns its log density at the mean. */
    private double addFrame(Observation observation, double[] terms, int termsAt) {
        int units = observation.basis.units();
        observation.basis.evaluate(mean, values, slopes);
        Arrays.fill(pull, 0);
        double logDensity = terms[termsAt];
        for (int unit = 0; unit < units; unit++) {
            double explained = 0;
            Arrays.fill(weighted, 0);
            for (int other = 0; other < units; other++) {
                double information = observation.information[unit * units + other];
                explained += information * values[other];
                for (int axis = 0; axis < size; axis++) {
                    weighted[axis] += information * slopes[other * size + axis];
                }
            }
            double seen = terms[termsAt + 1 + unit];
            logDensity += values[unit] * (seen - explained / 2);
            for (int row = 0; row < size; row++) {
                pull[row] += slopes[unit * size + row] * (seen - explained);
                for (int column = 0; column < size; column++) {
                    square[row * size + column] += slopes[unit * size + row] * weighted[column];
                }
            }
        }
        return logDensity;
    }

    /** Returns the determinant that the square had. It is positive definite, so the pivots need no search. */
    private double invertSquare() {
        double determinant = 1;
        for (int pivot = 0; pivot < size; pivot++) {
            double scale = square[pivot * size + pivot];
            determinant *= scale;
            square[pivot * size + pivot] = 1;
            for (int column = 0; column < size; column++) {
                square[pivot * size + column] /= scale;
            }
            for (int row = 0; row < size; row++) {
                if (row != pivot) {
                    double factor = square[row * size + pivot];
                    square[row * size + pivot] = 0;
                    for (int column = 0; column < size; column++) {
                        square[row * size + column] -= factor * square[pivot * size + column];
                    }
                }
            }
        }
        return determinant;
    }
}
