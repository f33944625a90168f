package org.sonorant.internal.bundle;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.checkpoint.ParakeetCheckpoint;
import org.sonorant.internal.format.CacheFolder;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.frontend.Pretrained;
import org.sonorant.internal.hub.DownloadProgress;
import org.sonorant.internal.hub.HubModel;
import org.sonorant.internal.hub.HubSettings;
import org.sonorant.internal.neural.QuantisedMatrix;

/**
 * Keeps Parakeet's matrices in 8 bits, a file for each, so that a start neither hashes nor rounds the download. That is
 * needed again only for a file that is missing or damaged.
 */
public final class ParakeetStore implements Pretrained.Store {
    /** Raise it whenever a checkpoint gives other bytes. It is in the folder's name, so releases can share a cache. */
    private static final int LAYOUT = 1;

    private static final FileFormat FORMAT = new FileFormat("MTRX", 1);
    // So all recognisers of a process share one copy.
    private static final Map<String, WeakReference<QuantisedMatrix>> IN_MEMORY = new ConcurrentHashMap<>();

    private final @Nullable Path cache;
    private final HubSettings hub;
    private final DownloadProgress progress;
    private final Consumer<String> warnings;

    public ParakeetStore(@Nullable Path cache, HubSettings hub, DownloadProgress progress, Consumer<String> warnings) {
        this.cache = cache;
        this.hub = hub;
        this.progress = progress;
        this.warnings = warnings;
    }

    /** Returns the store that this process's environment asks for, which logs any download. */
    public static ParakeetStore ofUser() {
        return ofUser(DownloadProgress.logged());
    }

    public static ParakeetStore ofUser(DownloadProgress progress) {
        return new ParakeetStore(
                CacheFolder.ofUser(), new HubSettings(System.getenv()), progress, CacheFolder::warnOnce);
    }

    @Override
    public Pretrained.Matrices open(Pretrained checkpoint) {
        return new Opened(checkpoint)::shared;
    }

    /** Downloads a checkpoint, unless some matrices of it are all kept. */
    public void download(Pretrained checkpoint, List<String> names) throws IOException {
        Opened opened = new Opened(checkpoint);
        if (cache == null || !names.stream().allMatch(name -> Files.exists(opened.fileOf(name, cache)))) {
            opened.published();
        }
    }

    /**
     * Makes sure that some matrices are kept and sound, and returns their folder.
     *
     * @throws IOException also if they can't be kept
     */
    public Path prepare(Pretrained checkpoint, List<String> names) throws IOException {
        if (cache == null) {
            throw new IOException("there is no folder to keep " + checkpoint.name() + " in; " + CacheFolder.WAY_OUT);
        }
        Opened opened = new Opened(checkpoint);
        try {
            names.parallelStream().forEach(name -> opened.prepare(name, cache));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        return opened.folderIn(cache);
    }

    private final class Opened {
        private final Pretrained checkpoint;
        private @Nullable ParakeetCheckpoint published;
        // Or each thread would try the network in its turn.
        private @Nullable IOException failure;

        Opened(Pretrained checkpoint) {
            this.checkpoint = checkpoint;
        }

        QuantisedMatrix shared(String name) throws IOException {
            String key = cache + " " + checkpoint.sha256() + " " + name;
            WeakReference<QuantisedMatrix> known = IN_MEMORY.get(key);
            QuantisedMatrix matrix = known == null ? null : known.get();
            if (matrix == null) {
                matrix = keptOrRounded(name);
                IN_MEMORY.put(key, new WeakReference<>(matrix));
            }
            return matrix;
        }

        void prepare(String name, Path root) {
            try {
                if (read(name, root).isEmpty()) {
                    Optional<String> problem = keep(published().matrix(name), name, root);
                    if (problem.isPresent()) {
                        throw new IOException(problem.get() + "; " + CacheFolder.WAY_OUT);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private QuantisedMatrix keptOrRounded(String name) throws IOException {
            Optional<QuantisedMatrix> kept = cache == null ? Optional.empty() : read(name, cache);
            if (kept.isPresent()) {
                return kept.get();
            }
            QuantisedMatrix matrix = published().matrix(name);
            Optional<String> problem = cache == null
                    ? Optional.of("there is no folder to keep " + checkpoint.name() + " in")
                    : keep(matrix, name, cache);
            problem.map(CacheFolder::warningOf).ifPresent(warnings);
            return matrix;
        }

        private Optional<QuantisedMatrix> read(String name, Path root) {
            try {
                return Optional.of(FORMAT.read(fileOf(name, root), TensorCodec::readMatrix));
            } catch (IOException unusable) {
                return Optional.empty();
            }
        }

        /** Returns what went wrong, if anything. */
        private Optional<String> keep(QuantisedMatrix matrix, String name, Path root) {
            try {
                Files.createDirectories(folderIn(root));
                FORMAT.writeCache(fileOf(name, root), out -> TensorCodec.write(matrix, out));
                return Optional.empty();
            } catch (IOException e) {
                return Optional.of(
                        root + ": " + checkpoint.name() + " can't be kept there (" + CacheFolder.reasonOf(e) + ")");
            }
        }

        synchronized ParakeetCheckpoint published() throws IOException {
            if (failure != null) {
                throw failure;
            }
            if (published == null) {
                try {
                    published = new ParakeetCheckpoint(HubModel.pinned(
                            checkpoint.name(),
                            checkpoint.commit(),
                            ParakeetCheckpoint.FILE,
                            checkpoint.sha256(),
                            hub,
                            progress));
                } catch (IOException e) {
                    failure = e;
                    throw e;
                }
            }
            return published;
        }

        Path folderIn(Path root) {
            return root.resolve("parakeet-" + LAYOUT + "-" + checkpoint.sha256().substring(0, 16));
        }

        Path fileOf(String name, Path root) {
            return folderIn(root).resolve(name + ".bin");
        }
    }
}
