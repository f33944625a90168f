package org.sonorant.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class LagWatchTest {
    private final List<String> warnings = new ArrayList<>();
    private final LagWatch watch = new LagWatch(warnings::add);

    @Test
    void whatWasSaidWhileTheModelLoadedIsNoLag() {
        DoubleStream.of(8, 9, 6, 2, 0, 0.2, 1, 0).forEach(watch::waiting);

        assertThat(warnings).isEmpty();
    }

    @Test
    void aBacklogThatGrowsIsReportedOnceWithTheLighterChoice() {
        DoubleStream.of(2, 1, 3, 4, 5, 9).forEach(watch::waiting);

        assertThat(warnings).singleElement().asString().contains("can't keep up", "--mode fast", "--model english");
    }
}
