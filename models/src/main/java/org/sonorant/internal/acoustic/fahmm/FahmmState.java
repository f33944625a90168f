package org.sonorant.internal.acoustic.fahmm;

/**
 * One tied state: o = C x + v, with x drawn from {@code factors} and v from {@code noise} (Rosti 2004, equation 5.1).
 *
 * @param loading which of the model's loading matrices is C
 */
public record FahmmState(Mixture factors, Mixture noise, int loading, float stayProbability) implements FactorState {
    public FahmmState {
        if (!(0 < stayProbability && stayProbability < 1)) {
            throw new IllegalArgumentException("a state is kept with probability " + stayProbability);
        }
    }

    public static FahmmState diagonal(Mixture density, float stayProbability) {
        return new FahmmState(Mixture.POINT, density, 0, stayProbability);
    }

    public FahmmState withMixtures(Mixture newFactors, Mixture newNoise) {
        return new FahmmState(newFactors, newNoise, loading, stayProbability);
    }
}
