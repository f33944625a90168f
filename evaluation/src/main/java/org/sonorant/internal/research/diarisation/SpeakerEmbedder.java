package org.sonorant.internal.research.diarisation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.research.coupled.CoupledModel;
import org.sonorant.internal.research.coupled.Mixing;

/** Compares a frame's raw spectrum with what its phone would give in its environment. */
final class SpeakerEmbedder {
    private record Expected(double[] spectrum, double[] speechShares) {}

    private final List<List<Expected>> expected = new ArrayList<>();

    SpeakerEmbedder(CoupledModel model) {
        Mixing mixing = model.surroundings().mixing();
        for (int phone = 0; phone < model.phones().sounds().stateCount(); phone++) {
            float[] clean = model.phones().sounds().gaussianOf(phone).means();
            double[] spectrum = CommonOps_DDRM.multTransA(
                            mixing.cosines(), Matrices.column(clean, 0, mixing.cosines().numRows), null)
                    .data;
            expected.add(model.surroundings().environments().stream()
                    .map(environment -> new Expected(
                            spectrum, mixing.at(clean, 0, environment).speechShares()))
                    .toList());
        }
    }

    /** Takes the frame's probabilities in the two chains. */
    SpeakerEmbedding of(float[] logSpectrum, double[] phones, double[] environments) {
        SpeakerEmbedding embedding = SpeakerEmbedding.none(logSpectrum.length);
        int phone = likeliest(phones);
        Expected own = expected.get(phone).get(likeliest(environments));
        for (int band = 0; phone != Lexicon.SILENCE && band < logSpectrum.length; band++) {
            double share = own.speechShares()[band];
            embedding.weights()[band] = share * share;
            embedding.weightedSums()[band] =
                    share * share * (logSpectrum[band] + Math.log(share) - own.spectrum()[band]);
        }
        return embedding;
    }

    private static int likeliest(double[] probabilities) {
        return IntStream.range(0, probabilities.length)
                .reduce((best, next) -> probabilities[next] > probabilities[best] ? next : best)
                .orElseThrow();
    }
}
