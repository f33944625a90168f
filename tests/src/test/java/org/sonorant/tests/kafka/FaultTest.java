package org.sonorant.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.internal.faults.Fault;
import org.sonorant.internal.faults.FaultRun;
import org.sonorant.internal.rig.SmallModel;
import org.sonorant.internal.rig.SonorantProcess;

@Tag("broker")
class FaultTest {
    @Test
    void eachEventIsSeenOnceThroughTenKindsOfFaultOnThreeBrokers(@TempDir Path folder) throws Exception {
        List<String> options = List.of("--model=" + SmallModel.folder(), "--refine=" + SmallModel.WHISPER);

        try (FaultRun run = new FaultRun(
                folder, new FaultRun.Setup(3, SonorantProcess.FRUGAL, false, options, Duration.ofMillis(300), 1))) {
            for (Fault fault : EnumSet.complementOf(EnumSet.of(Fault.BROKER_RESTART, Fault.BROKER_FREEZE))) {
                run.inject(fault);
            }
            FaultRun.Outcome outcome = run.finish();

            assertThat(outcome.events()).hasSize(9).isEqualTo(outcome.expectedEvents());
            assertThat(outcome.events().toString())
                    .contains("\"type\":\"final\"", "\"type\":\"revision\"", "\"channel\":2");
            assertThat(outcome.deadLetters()).hasSize(outcome.badRecords()).doesNotHaveDuplicates();
            assertThat(outcome.statesLeft()).isEmpty();
        }
    }
}
