package org.sonorant.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.internal.faults.Fault;
import org.sonorant.internal.faults.FaultRun;

class FaultTest {
    @Test
    void eachFinalIsSeenOnceThroughKillsRebalancesAFreezeAndABrokerRestart(@TempDir Path folder) throws Exception {
        List<Fault> faults = List.of(Fault.JOIN_AND_LEAVE, Fault.KILL, Fault.FREEZE, Fault.BROKER_RESTART, Fault.KILL);
        try (FaultRun run = new FaultRun(folder, 1)) {
            FaultRun.Outcome outcome = run.run(faults, fault -> {});

            assertThat(outcome.finals()).hasSize(8).isEqualTo(outcome.expectedFinals());
            assertThat(outcome.deadLetters()).hasSize(outcome.badRecords()).doesNotHaveDuplicates();
            assertThat(outcome.statesLeft()).isEmpty();
        }
    }
}
