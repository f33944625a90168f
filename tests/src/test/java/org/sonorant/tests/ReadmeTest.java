package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.rig.SonorantProcess;

class ReadmeTest {
    private static final Pattern JAVA_BLOCK = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
    private static final Pattern SHELL_BLOCK = Pattern.compile("```sh\\R(.*?)```", Pattern.DOTALL);
    private static final String PRINTS = "# prints ";
    private static final Pattern CLASS_NAME = Pattern.compile("class (\\w+)");

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/using/api.md", "docs/using/applications.md", "docs/using/refining.md"})
    void theJavaExamplesCompile(String page, @TempDir Path folder) throws IOException {
        List<String> examples = JAVA_BLOCK
                .matcher(Files.readString(Project.ROOT.resolve(page)))
                .results()
                .map(block -> block.group(1))
                .filter(CLASS_NAME.asPredicate())
                .toList();

        assertThat(examples).isNotEmpty();
        for (String example : examples) {
            String name = CLASS_NAME
                    .matcher(example)
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            Path source = Files.writeString(folder.resolve(name + ".java"), example);
            String[] arguments = {"-proc:none", "-cp", System.getProperty("java.class.path"), source.toString()};
            assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                    .as("javac's status for%n%s", example)
                    .isZero();
        }
    }

    @Test
    void theCommandsOfTheApplicationsPrintWhatTheDocsSay(@TempDir Path folder) throws Exception {
        Files.createSymbolicLink(
                folder.resolve("samples"), Project.ROOT.resolve("samples").toAbsolutePath());
        String sonorant = SonorantProcess.command(List.of(), List.of()).stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" "));
        List<String> examples = SHELL_BLOCK
                .matcher(Files.readString(Project.ROOT.resolve("docs/using/applications.md")))
                .results()
                .map(block -> block.group(1))
                .toList();

        assertThat(examples).hasSizeGreaterThan(5);
        for (String example : examples) {
            Path script = Files.writeString(
                    folder.resolve("example"),
                    "cd '" + folder + "'\nsonorant() { " + sonorant + " \"$@\"; }\n" + example);
            assertThat(String.join("\n", Run.of("bash", "-e", script).successfulOutput()))
                    .contains(example.substring(example.indexOf(PRINTS) + PRINTS.length())
                            .strip());
        }
    }
}
