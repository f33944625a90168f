package org.sonorant.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorSupportTest {
    @ParameterizedTest
    @CsvSource({
        "amd64,   17, UseAVX,            2,     true",
        "x86_64,  25, UseAVX,            3,     true",
        "aarch64, 17, UseSVE,            0,     true",
        "aarch64, 17, UseSVE,            1,     false",
        "aarch64, 17, UseSVE,            2,     false",
        "aarch64, 21, UseSVE,            1,     true",
        "ppc64le, 17, UseFMA,            true,  false",
        "amd64,   17, UseFMA,            false, false",
        "amd64,   17, TieredStopAtLevel, 1,     false",
        "amd64,   17, UseCompiler,       false, false",
        "amd64,   21, UseJVMCICompiler,  true,  false"
    })
    void vectorsAreUsedOnlyWhereAllOfThemAreCompiled(
            String architecture, int javaVersion, String flag, String value, boolean fast) {
        Map<String, String> flags =
                new HashMap<>(Map.of("UseCompiler", "true", "TieredStopAtLevel", "4", "UseFMA", "true"));
        flags.put(flag, value);

        assertThat(new VectorSupport(architecture, javaVersion, name -> flags.getOrDefault(name, "")).isFast())
                .isEqualTo(fast);
    }

    @Test
    void theFlagsAreThisJvmsAndOneThatItLacksIsNoError() {
        assertThat(VectorSupport.ofThisJvm().flags().apply("UseCompiler")).isEqualTo("true");
        assertThat(VectorSupport.ofThisJvm().flags().apply("NoSuchFlag")).isEmpty();
    }
}
