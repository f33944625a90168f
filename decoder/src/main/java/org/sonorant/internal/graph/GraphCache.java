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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.format.CacheFolder;
import org.sonorant.internal.format.FileFormat;

/**
 * Keeps the graphs of large models in a folder, as building one takes seconds and reading it a fraction of one. It is
 * only a short cut: a file that is damaged or can't be written costs time and nothing else.
 */
public final class GraphCache {
    /** Raise it whenever a model gives other bytes. It is in each file's name, so releases can share a folder. */
    static final int LAYOUT = 5;

    static final int MOST_KEPT = 4;

    private static final FileFormat FORMAT = new FileFormat("GRPH", 1);
    private static final String PREFIX = "graph-";
    // A smaller model is built about as soon as it is read.
    private static final long LEAST_MODEL_BYTES = 1 << 20;

    private final @Nullable Path folder;
    private final long leastModelBytes;
    private final Consumer<String> warnings;

    GraphCache(@Nullable Path folder, long leastModelBytes, Consumer<String> warnings) {
        this.folder = folder;
        this.leastModelBytes = leastModelBytes;
        this.warnings = warnings;
    }

    /** Returns the cache that this process's environment asks for. */
    public static GraphCache ofUser() {
        return new GraphCache(CacheFolder.ofUser(), LEAST_MODEL_BYTES, CacheFolder::warnOnce);
    }

    /** Gets a model's graph on a thread of its own. */
    public Future<SearchGraph> load(ModelFiles model) {
        FutureTask<SearchGraph> graph = new FutureTask<>(() -> graphOf(model, model.wordsFingerprint()));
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
        if (isSmall(words)) {
            SearchGraph.build(model);
            return Optional.empty();
        }
        try {
            Path file = fileOf(words);
            if (read(file).isEmpty()) {
                keep(SearchGraph.build(model), model, words);
            }
            return Optional.of(file);
        } catch (NotKeptException e) {
            throw new IOException(e.getMessage() + "; " + CacheFolder.WAY_OUT, e);
        }
    }

    private SearchGraph graphOf(ModelFiles model, ModelFiles.Fingerprint words) throws IOException {
        if (isSmall(words)) {
            return SearchGraph.build(model);
        }
        Optional<SearchGraph> kept = folder == null ? Optional.empty() : read(fileOf(words));
        if (kept.isPresent()) {
            return kept.get();
        }
        SearchGraph graph = SearchGraph.build(model);
        try {
            keep(graph, model, words);
        } catch (NotKeptException e) {
            warnings.accept(CacheFolder.warningOf(String.valueOf(e.getMessage())));
        }
        return graph;
    }

    private boolean isSmall(ModelFiles.Fingerprint words) {
        return words.bytes() < leastModelBytes;
    }

    private Path fileOf(ModelFiles.Fingerprint words) throws NotKeptException {
        return requireFolder().resolve(PREFIX + LAYOUT + "-" + words.name() + ".bin");
    }

    private Path requireFolder() throws NotKeptException {
        if (folder == null) {
            throw new NotKeptException("there is no folder to keep the search graph in");
        }
        return folder;
    }

    private static Optional<SearchGraph> read(Path file) {
        try {
            SearchGraph graph = FORMAT.read(file, SearchGraph::readFrom);
            markUsed(file);
            return Optional.of(graph);
        } catch (IOException unusable) {
            return Optional.empty();
        }
    }

    private static void markUsed(Path file) {
        try {
            Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
        } catch (IOException ignored) {
            // Nothing is dropped from a folder that can't be written.
        }
    }

    private void keep(SearchGraph graph, ModelFiles model, ModelFiles.Fingerprint words) throws IOException {
        Path place = requireFolder();
        // A model that was replaced meanwhile must not be filed under its predecessor's name.
        if (!model.wordsFingerprint().equals(words)) {
            throw new NotKeptException("the model changed while its search graph was built");
        }
        try {
            Files.createDirectories(place);
            FORMAT.writeCache(fileOf(words), graph::writeTo);
        } catch (IOException e) {
            throw new NotKeptException(
                    place + ": the search graph can't be kept there (" + CacheFolder.reasonOf(e) + ")");
        }
        try {
            dropLeastUsed(place);
        } catch (IOException ignored) {
            // Another process may be dropping the same files.
        }
    }

    /** What a killed writer left behind is dropped in its turn, too. */
    private static void dropLeastUsed(Path folder) throws IOException {
        Map<Path, FileTime> used = new HashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + "[0-9]*-*.bin*")) {
            for (Path file : files) {
                used.put(file, Files.getLastModifiedTime(file));
            }
        }
        while (used.size() > MOST_KEPT) {
            Path oldest = Collections.min(used.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            used.remove(oldest);
            Files.deleteIfExists(oldest);
        }
    }

    /** The cache's failure, as against the model's. */
    private static final class NotKeptException extends IOException {
        private static final long serialVersionUID = 1;

        NotKeptException(String message) {
            super(message);
        }
    }
}
