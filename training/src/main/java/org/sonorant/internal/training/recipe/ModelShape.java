package org.sonorant.internal.training.recipe;

import org.sonorant.internal.training.family.LoadingTying;

/**
 * The size and kind of the acoustic model to train.
 *
 * @param tiedStates how many at most, or {@link #BY_DATA}
 * @param gaussians about how many noise components in all, or {@link #BY_DATA}
 * @param factors the dimension k of the state space; 0 gives a diagonal HMM
 * @param factorComponents the size of each state's mixture in the state space
 */
public record ModelShape(int tiedStates, int gaussians, int factors, int factorComponents, LoadingTying loadings) {
    /** Lets the hours of speech decide. */
    public static final int BY_DATA = 0;

    public static final ModelShape FAHMM = new ModelShape(BY_DATA, BY_DATA, 8, 1, LoadingTying.CLASS);
    public static final ModelShape HMM = new ModelShape(BY_DATA, BY_DATA, 0, 1, LoadingTying.GLOBAL);

    public ModelShape {
        require(0 <= tiedStates && tiedStates <= 50_000, "tied states must be at most 50000");
        require(0 <= gaussians && gaussians <= 2_000_000, "Gaussians must be at most 2000000");
        require(0 <= factors && factors <= 128, "factors must be from 0 to 128");
        require(1 <= factorComponents && factorComponents <= 64, "factor components must be from 1 to 64");
    }

    int tiedStatesFor(double hours) {
        return tiedStates == BY_DATA ? (int) (400 * Math.pow(hours, 0.6)) : tiedStates;
    }

    int gaussiansFor(double hours) {
        return gaussians == BY_DATA ? (int) (2400 * Math.pow(hours, 0.9)) : gaussians;
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
