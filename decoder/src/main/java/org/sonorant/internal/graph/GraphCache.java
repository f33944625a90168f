package org.sonorant.internal.graph;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.format.CacheFolder;
import org.sonorant.internal.format.FileFormat;

/** Keeps the graphs of large models, as building one takes seconds and reading it a fraction of one. */
public final class GraphCache {
    /** Raise it whenever a model gives other bytes. It is in each file's name, so releases can share a folder. */
    static final int LAYOUT = 5;

    static final int MOST_KEPT = 4;

    private static final FileFormat FORMAT = new FileFormat("GRPH", 1);
    private static final String PREFIX = "graph-";
    // A smaller model is built about as soon as it is read.
    private static final long LEAST_MODEL_BYTES = 1 << 20;

    private final CacheFolder cache;
    private final long leastModelBytes;

    GraphCache(CacheFolder cache, long leastModelBytes) {
        this.cache = cache;
        this.leastModelBytes = leastModelBytes;
    }

    /** Returns the cache that this process's environment asks for. */
    public static GraphCache ofUser() {
        return new GraphCache(CacheFolder.ofUser(), LEAST_MODEL_BYTES);
    }

    /** Gets a model's graph on a thread of its own. */
    public Future<SearchGraph> load(ModelFiles model) {
        FutureTask<SearchGraph> graph = new FutureTask<>(() -> graphOf(model, model.wordsFingerprint(), cache));
        Thread loader = new Thread(graph, "sonorant-graph");
        loader.setDaemon(true);
        loader.start();
        return graph;
    }

    /**
     * Makes sure that a model's graph is kept, and returns its file. A small model needs none.
     *
     * @throws IOException also if the graph can't be kept
     */
    public Optional<Path> prepare(ModelFiles model) throws IOException {
        ModelFiles.Fingerprint words = model.wordsFingerprint();
        graphOf(model, words, cache.strict());
        return isSmall(words) ? Optional.empty() : cache.pathOf(fileOf(words));
    }

    private SearchGraph graphOf(ModelFiles model, ModelFiles.Fingerprint words, CacheFolder place) throws IOException {
        if (isSmall(words)) {
            return SearchGraph.build(model);
        }
        Optional<SearchGraph> kept = place.read(fileOf(words), FORMAT, SearchGraph::readFrom);
        if (kept.isPresent()) {
            place.pathOf(fileOf(words)).ifPresent(GraphCache::markUsed);
            return kept.get();
        }
        SearchGraph graph = SearchGraph.build(model);
        // A model that was replaced meanwhile must not be filed under its predecessor's name.
        if (model.wordsFingerprint().equals(words)) {
            place.keep("the search graph", fileOf(words), FORMAT, graph::writeTo);
            place.pathOf("").ifPresent(GraphCache::dropLeastUsed);
        } else {
            place.notKept("the model changed while its search graph was built");
        }
        return graph;
    }

    private boolean isSmall(ModelFiles.Fingerprint words) {
        return words.bytes() < leastModelBytes;
    }

    private static String fileOf(ModelFiles.Fingerprint words) {
        return PREFIX + LAYOUT + "-" + words.name() + ".bin";
    }

    private static void markUsed(Path file) {
        try {
            Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
        } catch (IOException ignored) {
            // Nothing is dropped from a folder that can't be written.
        }
    }

    /** What a killed writer left behind is dropped in its turn, too. */
    private static void dropLeastUsed(Path folder) {
        Map<Path, FileTime> used = new HashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + "[0-9]*-*.bin*")) {
            for (Path file : files) {
                used.put(file, Files.getLastModifiedTime(file));
            }
            while (used.size() > MOST_KEPT) {
                Path oldest = Collections.min(used.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
                used.remove(oldest);
                Files.deleteIfExists(oldest);
            }
        } catch (IOException ignored) {
            // There is no folder, or another process is dropping the same files.
        }
    }
}
