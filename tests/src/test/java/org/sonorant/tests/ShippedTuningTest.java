package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.SearchTuning;

class ShippedTuningTest {
    @ParameterizedTest
    @CsvSource({"false, fahmm", "false, slds", "true, fahmm", "true, slds"})
    void aRebuiltModelGetsTheSearchSettingsOfTheShippedOne(boolean large, String acoustic) throws IOException {
        ModelFiles shipped = large ? ModelFiles.englishLarge() : ModelFiles.english();

        assertThat(SearchTuning.afterSequenceTraining(large, acoustic.equals("slds")))
                .isEqualTo(shipped.acoustics(acoustic).tuning());
    }
}
