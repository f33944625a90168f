package org.sonorant.internal.training.tying;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sonorant.internal.acoustic.WordPosition.INSIDE;

import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.alignment.Alignment;

class TreeGrowerTest {
    @Test
    void splitsOnTheClassOfPhonesThatChangesTheSound() {
        // Phones 3 and 4 sound alike, as do 5 and 6; phone 2 is raised before the second pair.
        float[] means = {-20, -30, 0, 10, 10.5f, 20, 20.5f};
        var random = new Random(1);
        var trees = new TreeGrower(7, 1, 1);
        for (int clip = 0; clip < 400; clip++) {
            int[] phones = {random.nextInt(3, 7), 2, random.nextInt(3, 7)};
            var features = new float[15];
            for (int frame = 0; frame < 15; frame++) {
                features[frame] = (float) random.nextGaussian(means[phones[frame / 5]], 1);
                features[frame] += frame / 5 == 1 && phones[2] >= 5 ? 3 : 0;
            }
            var positions = Collections.nCopies(3, INSIDE).toArray(WordPosition[]::new);
            trees.add(new Alignment(phones, positions, new int[] {5, 5, 5}, 0), features);
        }
        StateTying tying = trees.grow(8);
        assertThat(tying.stateCount()).isEqualTo(8);
        assertThat(tying.tiedState(3, 2, 3, INSIDE, 0))
                .isEqualTo(tying.tiedState(6, 2, 4, INSIDE, 0))
                .isNotEqualTo(tying.tiedState(3, 2, 5, INSIDE, 0));
        assertThat(tying.tiedState(3, 2, 5, INSIDE, 0)).isEqualTo(tying.tiedState(5, 2, 6, INSIDE, 0));
    }
}
