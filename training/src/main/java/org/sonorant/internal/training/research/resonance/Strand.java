package org.sonorant.internal.training.research.resonance;

import org.ejml.data.DMatrixRMaj;
import org.sonorant.internal.acoustic.slds.Belief;

/**
 * What is believed of a token if it took one component.
 *
 * @param weight how likely that is
 * @param beliefs the hidden state before the token, and then in each of its frames
 * @param withPrevious for each frame, the covariance of its hidden state with the one before
 * @param mapShares for each frame, how likely each map is
 * @param logLikelihood of the token, whichever component it took
 */
record Strand(
        Token token,
        int component,
        double weight,
        Belief[] beliefs,
        DMatrixRMaj[] withPrevious,
        double[][] mapShares,
        double logLikelihood) {}
