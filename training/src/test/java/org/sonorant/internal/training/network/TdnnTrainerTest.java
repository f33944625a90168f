package org.sonorant.internal.training.network;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.internal.frontend.Tdnn;

class TdnnTrainerTest {
    private static final TdnnShape SHAPE = new TdnnShape(1, 12, 24, 2, 3, 1, 4);

    /** The state says whether the signs before and after a frame agree, which needs memory and a product. */
    private record Agreement(float scale) implements TrainingExamples {
        @Override
        public int count() {
            return 600;
        }

        @Override
        public int frames(int index) {
            return 425;
        }

        @Override
        public TrainingExample plain(int index) {
            return varied(index, new SplittableRandom(index));
        }

        @Override
        public TrainingExample varied(int index, SplittableRandom random) {
            float[] signs = new float[20];
            for (int i = 0; i < signs.length; i++) {
                signs[i] = random.nextBoolean() ? scale : -scale;
            }
            int[] targets = new int[signs.length];
            Arrays.setAll(targets, i -> i < 2 ? TrainingExample.NO_TARGET : signs[i] == signs[i - 2] ? 1 : 0);
            return new TrainingExample(signs, targets);
        }
    }

    @TempDir
    Path folder;

    @Test
    void learnsWhatOnlyTheNeighbouringFramesTell() throws IOException {
        List<String> log = new ArrayList<>();

        train(1, "straight", log::add);

        assertTrue(log.get(log.size() - 1).endsWith("100.0% right"), log.toString());
    }

    @Test
    void aKilledRunResumesToTheSameWeights() throws IOException {
        Tdnn straight = train(1, "straight", line -> {});
        assertThrows(
                IllegalStateException.class,
                () -> train(1, "killed", line -> {
                    throw new IllegalStateException();
                }));
        List<String> log = new ArrayList<>();

        Tdnn resumed = train(1, "killed", log::add);

        assertTrue(log.get(0).contains("epoch 2.64"), log.toString());
        assertArrayEquals(straight.stem(), resumed.stem());
        assertArrayEquals(straight.bottleneck(), resumed.bottleneck());
    }

    @Test
    void aLossThatIsNoNumberEndsTheRun() {
        IOException error = assertThrows(IOException.class, () -> train(Float.NaN, "bad", line -> {}));

        assertTrue(error.getMessage().contains("diverged in epoch 1"), error.getMessage());
    }

    private Tdnn train(float scale, String checkpoint, Consumer<String> log) throws IOException {
        return new TdnnTrainer(SHAPE, 1, 2, new Agreement(scale), log).train(3, folder.resolve(checkpoint));
    }
}
