package org.sonorant.tests;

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
    private static final Pattern CLASS_NAME = Pattern.compile("class (\\w+)");

    @Test
    void theJavaExamplesCompile(@TempDir Path folder) throws IOException {
        List<String> examples = JAVA_BLOCK
                .matcher(Files.readString(Project.ROOT.resolve("README.md")))
                .results()
                .map(block -> block.group(1))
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
}
