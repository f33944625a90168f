package org.sonorant.internal.latency.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sonorant.internal.latency.replay.ReplayPlan;

class CapacityTest {
    @Property(seed = "1", tries = 200)
    void findsTheMostThatPassInFewTrials(
            @ForAll @IntRange(min = 0, max = 1100) int most, @ForAll @IntRange(min = 1, max = 1000) int first)
            throws Exception {
        var tried = new ArrayList<Integer>();

        int found = Capacity.find(first, streams -> tried.add(streams) && streams <= most);

        assertThat(found).isEqualTo(Math.min(most, ReplayPlan.MOST_STREAMS));
        assertThat(tried).doesNotHaveDuplicates().hasSizeLessThan(22).contains(Math.max(1, found));
    }
}
