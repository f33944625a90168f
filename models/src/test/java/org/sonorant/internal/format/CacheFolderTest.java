package org.sonorant.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CacheFolderTest {
    @Test
    void theEnvironmentChoosesTheFolder() {
        assertThat(CacheFolder.of(Map.of(), "/home/ann")).isEqualTo(Path.of("/home/ann/.cache/sonorant"));
        assertThat(CacheFolder.of(Map.of("XDG_CACHE_HOME", "/c"), "/home/ann")).isEqualTo(Path.of("/c/sonorant"));
        assertThat(CacheFolder.of(Map.of("SONORANT_CACHE", "g", "XDG_CACHE_HOME", "/c"), "?"))
                .isEqualTo(Path.of("g"));
        assertThat(CacheFolder.of(Map.of("SONORANT_CACHE", "off"), "/home/ann")).isNull();
        assertThat(CacheFolder.of(Map.of(), "?")).isNull();
    }
}
