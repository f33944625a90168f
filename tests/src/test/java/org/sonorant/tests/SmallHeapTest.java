package org.sonorant.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.rig.SonorantProcess;

/** English starts in a small heap, and input past a limit is refused before it can fill one. */
class SmallHeapTest {
    @TempDir
    Path folder;

    /** A JVM takes the first collector on one core and the second on more. They lay out a heap quite differently. */
    @ParameterizedTest
    @ValueSource(strings = {"-XX:+UseSerialGC", "-XX:+UseG1GC"})
    void englishStartsIn256MegabytesAndSaysOnceThatItCanKeepNoGraph(String collector) throws Exception {
        Path cache = Files.writeString(folder.resolve("cache"), "a file is in the way");
        Stream<String> environment = Stream.of("env", "SONORANT_CACHE=" + cache);
        List<String> java = SonorantProcess.command(
                List.of("-XX:-UseSerialGC", collector, "-Xmx256m", "--add-modules=jdk.incubator.vector"),
                List.of("transcribe", Project.SAMPLE.toString()));

        Run run = Run.of(Stream.concat(environment, java.stream()).toArray());

        assertThat(run.successfulOutput()).containsExactly(Project.SAMPLE_WORDS);
        assertThat(run.messages()).singleElement().asString().startsWith(cache + ": the search graph can't be kept");
    }

    @Test
    void anEndlessLineIsRefused() throws Exception {
        Path text = folder.resolve("line.gz");
        try (var out = new GZIPOutputStream(Files.newOutputStream(text))) {
            byte[] megabyte = "word".repeat(1 << 18).getBytes(UTF_8);
            for (int i = 0; i < 100; i++) {
                out.write(megabyte);
            }
        }

        assertThat(run("eval", text.toString()).messages())
                .containsExactly(text + ": a line is longer than 4 MB; break it into lines");
    }

    @Test
    void sizesThatAFileOnlyClaimsAreNotAllocated() throws Exception {
        Path arpa = Files.writeString(
                folder.resolve("huge.arpa"), "\\data\\\nngram 1=999999999\n\\1-grams:\n-1 yes\n\\end\\\n");
        byte[] wav = Files.readAllBytes(Project.ROOT.resolve("samples/hello.wav"));
        Path audio = Files.write(
                folder.resolve("huge.wav"),
                ByteBuffer.wrap(wav)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putInt(16, Integer.MAX_VALUE - 1)
                        .array());
        String model = Project.ROOT
                .resolve("decoder/src/test/resources/frozen/version-1.zip")
                .toString();

        assertThat(run(
                                "train",
                                Project.ROOT.resolve("samples/manifest.tsv").toString(),
                                "--lexicon",
                                Files.writeString(folder.resolve("yes.dict"), "yes Y EH S\n")
                                        .toString(),
                                "--lm",
                                arpa.toString(),
                                "--out",
                                folder.resolve("model").toString())
                        .messages())
                .last()
                .asString()
                .contains("promises 999999999");
        assertThat(run("transcribe", "--model", model, audio.toString()).messages())
                .singleElement()
                .asString()
                .contains("cut short before its first sample");
    }

    private static Run run(String... arguments) throws Exception {
        return Run.of(
                SonorantProcess.command(List.of("-Xmx32m"), List.of(arguments)).toArray());
    }
}
