package org.sonorant.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
    private static final Pattern JAVA_BLOCK = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);

    @Test
    void theJavaExamplesCompile(@TempDir Path folder) throws IOException {
        List<String> examples = JAVA_BLOCK
                .matcher(Files.readString(Project.ROOT.resolve("README.md")))
                .results()
                .map(block -> block.group(1))
                .toList();

        assertThat(examples).isNotEmpty();
        for (String example : examples) {
            Path source = Files.writeString(folder.resolve("Example.java"), asClass(example));
            String[] arguments = {"-proc:none", "-cp", System.getProperty("java.class.path"), source.toString()};
            assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                    .as("javac's status for%n%s", example)
                    .isZero();
        }
    }

    /** An example is statements, and may leave out the imports of the public API. */
    private static String asClass(String example) {
        String imports =
                example.lines().filter(line -> line.startsWith("import ")).collect(joining("\n"));
        String statements =
                example.lines().filter(line -> !line.startsWith("import ")).collect(joining("\n"));
        return """
                import java.nio.file.*;
                import org.sonorant.*;
                import org.sonorant.audio.*;
                %s
                class Example {
                    void run() throws Exception {
                %s
                    }
                }
                """
                .formatted(imports, statements);
    }
}
