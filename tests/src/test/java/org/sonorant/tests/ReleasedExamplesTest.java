package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A program that follows the last release's pages for users must work with this build. The examples are frozen copies. */
class ReleasedExamplesTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    static Path folder;

    @BeforeAll
    static void compileThemAll() throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", CLASS_PATH, "-d", folder.toString()));
        try (Stream<Path> examples = Files.list(Project.ROOT.resolve("tests/src/test/resources/released-examples"))) {
            examples.forEach(example -> arguments.add(example.toString()));
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Dictation samples/hello.wav | weather",
                "Subtitler samples/hello.wav /dev/stdout | The weather is very good this morning.",
                "WordTimes | The weather is very good this morning.",
                "PhoneLine < tests/src/test/resources/hello.ulaw | very good this morning"
            })
    void anExamplePrintsTheSample(String command, String line) throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String script = "cd \"$1\" && \"$2\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp \"$3\" " + command;

        Run run = Run.of("bash", "-c", script, "-", Project.ROOT, java, folder + File.pathSeparator + CLASS_PATH);

        assertThat(run.successfulOutput()).anyMatch(printed -> printed.contains(line));
    }
}
