package org.sonorant.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.batch.Tasks;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.ModelWriter;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.format.CacheFolder;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.frontend.CmnSettings;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.lexicon.LexiconText;

class GraphCacheTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private Path cacheFolder;
    private GraphCache cache;

    @BeforeEach
    void cacheEveryModel() {
        cacheFolder = folder.resolve("cache");
        cache = new GraphCache(new CacheFolder(cacheFolder, warnings::add), 0);
    }

    @Test
    void aKeptGraphIsReadAndNotWrittenAgain() throws IOException {
        ModelFiles model = model("-0.7");
        byte[] built = bytes(graphOf(model));
        Object file =
                Files.readAttributes(onlyFile(), BasicFileAttributes.class).fileKey();

        assertThat(bytes(graphOf(model))).isEqualTo(built);
        assertThat(Files.readAttributes(onlyFile(), BasicFileAttributes.class).fileKey())
                .isEqualTo(file);
    }

    @Test
    void aDamagedGraphIsBuiltAgain() throws IOException {
        ModelFiles model = model("-0.7");
        byte[] built = bytes(graphOf(model));
        byte[] sound = Files.readAllBytes(onlyFile());
        byte[] damaged = sound.clone();
        damaged[damaged.length / 2] ^= 1;
        Files.write(onlyFile(), damaged);

        assertThat(bytes(graphOf(model))).isEqualTo(built);
        assertThat(onlyFile()).hasBinaryContent(sound);
    }

    @Test
    void aDamagedModelIsReportedThoughItsGraphIsKept() throws IOException {
        ModelFiles model = model("-0.7");
        graphOf(model);
        Path language = folder.resolve("model/language.bin");
        byte[] damaged = Files.readAllBytes(language);
        damaged[damaged.length / 2] ^= 1;
        Files.write(language, damaged);

        assertThatThrownBy(() -> graphOf(model)).hasMessageContaining("language.bin: the model is damaged");
    }

    @Test
    void eachModelGetsItsOwnGraphAndOnlyAFewAreKept() throws IOException {
        Path notes = Files.writeString(Files.createDirectories(cacheFolder).resolve("notes.txt"), "mine");
        Set<String> graphs = new HashSet<>();
        for (int digit = 1; digit <= GraphCache.MOST_KEPT + 2; digit++) {
            graphs.add(Arrays.toString(bytes(graphOf(model("-0." + digit)))));
        }

        assertThat(graphs).hasSize(GraphCache.MOST_KEPT + 2);
        assertThat(files()).hasSize(GraphCache.MOST_KEPT + 1).contains(notes);
    }

    @Test
    void aCacheThatCannotBeWrittenIsDoneWithout() throws IOException {
        Files.writeString(cacheFolder, "a file is in the way");

        assertThat(graphOf(model("-0.7")).words()).containsExactly("ab", "ba", "ab");
        assertThat(warnings)
                .singleElement()
                .asString()
                .startsWith(cacheFolder + ": the search graph can't be kept there (a file is in the way)")
                .contains("SONORANT_CACHE");
    }

    @Test
    void aPreparedGraphIsTheOneThatAStartReads() throws IOException {
        ModelFiles model = model("-0.7");
        Path prepared = cache.prepare(model).orElseThrow();
        Object file = Files.readAttributes(prepared, BasicFileAttributes.class).fileKey();

        graphOf(model);

        assertThat(Files.readAttributes(onlyFile(), BasicFileAttributes.class).fileKey())
                .isEqualTo(file);
        assertThat(warnings).isEmpty();
    }

    @Test
    void preparingFailsWhereNothingCanBeKept() throws IOException {
        ModelFiles model = model("-0.7");
        Files.writeString(cacheFolder, "a file is in the way");

        assertThatThrownBy(() -> cache.prepare(model)).hasMessageContaining("can't be kept there");
        assertThatThrownBy(() -> new GraphCache(new CacheFolder(null, warnings::add), 0).prepare(model))
                .hasMessageContaining("there is no folder");
    }

    @Test
    void aSmallModelNeedsNoCacheAndGetsNoWarning() throws IOException {
        cache = new GraphCache(new CacheFolder(null, warnings::add), 1 << 20);
        ModelFiles model = model("-0.7");

        assertThat(cache.prepare(model)).isEmpty();
        assertThat(graphOf(model).words()).hasSize(3);
        assertThat(warnings).isEmpty();
    }

    /** Users' caches hold graphs of earlier code, which a change of the builder must not go on reading. */
    @Test
    void otherBytesNeedAnotherLayoutNumber() throws IOException {
        int checksum = Arrays.hashCode(bytes(graphOf(model("-0.7"))));

        assertThat(List.of(GraphCache.LAYOUT, checksum)).containsExactly(5, 576579872);
    }

    private SearchGraph graphOf(ModelFiles model) throws IOException {
        try {
            return Tasks.resultOf(cache.load(model));
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
    }

    private ModelFiles model(String probabilityOfAb) throws IOException {
        Lexicon lexicon = LexiconText.read(Files.writeString(folder.resolve("words"), "ab A B\nab B B\nba B A\n"));
        NgramModel language = NgramModel.load(Files.writeString(
                folder.resolve("lm"),
                "\\data\\\nngram 1=4\nngram 2=1\n\\1-grams:\n-99 <s>\n-1 </s>\n" + probabilityOfAb
                        + " ab -0.5\n-0.75 ba\n\\2-grams:\n-0.25 ab ba\n\\end\\\n"));
        var frontEnd = new FrontEnd(
                SpectrumSettings.WIDE_BAND, CmnSettings.withPrior(new float[32]), 1, 0, Projection.identity(1));
        var state = FahmmState.diagonal(new Mixture(new float[] {1}, new float[1], new float[] {1}), 0.5f);
        int phones = lexicon.phones().size();
        Fahmm acoustic = Fahmm.diagonal(Collections.nCopies(phones, state));
        new ModelWriter(folder.resolve("model"))
                .write(
                        new Model(
                                frontEnd,
                                lexicon,
                                StateTying.monophones(phones, 1),
                                language,
                                acoustic,
                                SearchTuning.DEFAULT),
                        "hmm");
        return ModelFiles.at(folder.resolve("model"));
    }

    private Path onlyFile() throws IOException {
        assertThat(files()).hasSize(1);
        return files().get(0);
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(cacheFolder)) {
            return files.toList();
        }
    }

    private static byte[] bytes(SearchGraph graph) {
        return new FileFormat("TEST", 1).encode(graph::writeTo);
    }
}
