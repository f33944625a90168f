package org.sonorant.internal.research.resonance;

import org.sonorant.internal.acoustic.fahmm.Loading;

/**
 * The hidden layer φ of an observation map h(z) = W φ(z).
 *
 * @param parameters for each unit of an MLP, its weights and its bias; of an RBF network, its centre and its precisions
 */
public record Basis(Kind kind, int inputs, float[] parameters) {
    public enum Kind {
        /** φ(z) = z. */
        LINEAR,
        /** Sigmoids (Ma 2000, equation 2.15). */
        MLP,
        /** Gaussian kernels (equation 2.24). */
        RBF
    }

    public Basis {
        if (inputs < 1
                || (kind == Kind.LINEAR) != (parameters.length == 0)
                || parameters.length % unitSize(kind, inputs) != 0) {
            throw new IllegalArgumentException("an observation map's units do not fit its inputs");
        }
        Loading.requireFinite(parameters);
    }

    public static Basis linear(int inputs) {
        return new Basis(Kind.LINEAR, inputs, new float[0]);
    }

    public int units() {
        return kind == Kind.LINEAR ? inputs : parameters.length / unitSize(kind, inputs);
    }

    /** Writes φ(z), and its Jacobian with a row for each unit (equations 2.37 and 2.38). */
    public void evaluate(double[] point, double[] values, double[] slopes) {
        for (int unit = 0, units = units(); unit < units; unit++) {
            values[unit] = switch (kind) {
                case LINEAR -> identity(unit, point, slopes);
                case MLP -> sigmoid(unit, point, slopes);
                case RBF -> kernel(unit, point, slopes);
            };
        }
    }

    private double identity(int unit, double[] point, double[] slopes) {
        for (int input = 0; input < inputs; input++) {
            slopes[unit * inputs + input] = input == unit ? 1 : 0;
        }
        return point[unit];
    }

    private double sigmoid(int unit, double[] point, double[] slopes) {
        int at = unit * (inputs + 1);
        double sum = parameters[at + inputs];
        for (int input = 0; input < inputs; input++) {
            sum += parameters[at + input] * point[input];
        }
        double value = 1 / (1 + Math.exp(-sum));
        for (int input = 0; input < inputs; input++) {
            slopes[unit * inputs + input] = value * (1 - value) * parameters[at + input];
        }
        return value;
    }

    private double kernel(int unit, double[] point, double[] slopes) {
        int at = unit * 2 * inputs;
        double distance = 0;
        for (int input = 0; input < inputs; input++) {
            double offset = point[input] - parameters[at + input];
            slopes[unit * inputs + input] = -offset * parameters[at + inputs + input];
            distance -= offset * slopes[unit * inputs + input];
        }
        double value = Math.exp(-distance / 2);
        for (int input = 0; input < inputs; input++) {
            slopes[unit * inputs + input] *= value;
        }
        return value;
    }

    private static int unitSize(Kind kind, int inputs) {
        return kind == Kind.RBF ? 2 * inputs : inputs + 1;
    }
}
