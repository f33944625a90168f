package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/** The files of the clone, and the real speech beside it. */
final class Project {
    /** Names the folder that holds {@code speech}, absolute or from the clone's root. */
    static final String SHARED_PROPERTY = "sonorant.shared";

    static final Path ROOT =
            Path.of(System.getProperty("sonorant.root", "..")).toAbsolutePath().normalize();
    static final Path SAMPLE = ROOT.resolve("samples/hello.wav");
    static final String SAMPLE_WORDS = "the weather is very good this morning";

    private Project() {}

    static Path speech(String name) {
        Path path = ROOT.resolve(System.getProperty(SHARED_PROPERTY))
                .resolve("speech")
                .resolve(name);
        assertThat(path).as("speech under -D%s", SHARED_PROPERTY).exists();
        return path;
    }
}
