package org.sonorant.internal.diarisation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BicClusteringTest {
    private final Random random = new Random(1);

    @Test
    void piecesOfOneGaussianGetOneSpeakerEvenIfShort() {
        List<CepstralStats> pieces =
                List.of(piece(0, 300), piece(5, 300), piece(0, 300), piece(-5, 300), piece(5, 40), piece(-5, 300));

        assertThat(BicClustering.speakers(pieces, OptionalInt.empty())).containsExactly(1, 2, 1, 3, 2, 3);
        assertThat(BicClustering.speakers(pieces, OptionalInt.of(1))).containsOnly(1);
    }

    @Test
    void tooLittleSpeechIsNoError() {
        assertThat(BicClustering.speakers(List.of(), OptionalInt.of(2))).isEmpty();
        assertThat(BicClustering.speakers(List.of(piece(0, 0)), OptionalInt.of(2)))
                .containsExactly(1);
    }

    private CepstralStats piece(double mean, int frames) {
        CepstralStats piece = new CepstralStats();
        float[] frame = new float[CepstralStats.CEPSTRA];
        for (int time = 0; time < frames; time++) {
            for (int axis = 0; axis < frame.length; axis++) {
                frame[axis] = (float) (mean + random.nextGaussian());
            }
            piece.add(frame, 0);
        }
        return piece;
    }
}
