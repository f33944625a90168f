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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.checkpoint.ModelFolder;
import org.sonorant.internal.checkpoint.ParakeetCheckpoint;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.format.CacheFolder;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.frontend.Pretrained;
import org.sonorant.internal.hub.DownloadProgress;
import org.sonorant.internal.hub.HubModel;
import org.sonorant.internal.hub.HubSettings;
import org.sonorant.internal.neural.NamedTensors;
import org.sonorant.internal.neural.QuantisedMatrix;

/**
 * Keeps Parakeet's matrices in 8 bits, a file for each, and its small tensors in one more, so that a start neither hashes nor rounds the download. That is
 * needed again only for a file that is missing or damaged.
 */
public final class ParakeetStore implements Pretrained.Store {
    /** Raise it whenever a checkpoint gives other bytes. It is in the folder's name, so releases can share a cache. */
    private static final int LAYOUT = 1;

    private static final FileFormat FORMAT = new FileFormat("MTRX", 1);
    private static final FileFormat SMALL_FORMAT = new FileFormat("TNSR", 1);
    private static final String SMALL = "small-tensors";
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
    public Opened open(Pretrained checkpoint) {
        return new Opened(
                checkpoint.name(),
                checkpoint.sha256(),
                () -> HubModel.pinned(
                        checkpoint.name(),
                        checkpoint.commit(),
                        ParakeetCheckpoint.FILE,
                        checkpoint.sha256(),
                        hub,
                        progress));
    }

    /** Opens a checkpoint that nothing pins, and so reads all of it for its checksum. */
    public Opened open(ModelFolder folder) throws IOException {
        Path file = folder.require(ParakeetCheckpoint.FILE);
        return new Opened(folder.name(), HubModel.checksumOf(file), () -> file);
    }

    /** Downloads a checkpoint, unless some matrices of it are all kept. */
    public void download(Pretrained checkpoint, List<String> names) throws IOException {
        Opened opened = open(checkpoint);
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
        Opened opened = open(checkpoint);
        try {
            names.parallelStream().forEach(opened::prepare);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        return opened.folderIn(cache);
    }

    private interface Download {
        Path file() throws IOException;
    }

    /** One checkpoint. */
    public final class Opened implements Pretrained.Matrices {
        private final String model;
        private final String sha256;
        private final Download download;
        private @Nullable ParakeetCheckpoint published;
        // Or each thread would try the network in its turn.
        private @Nullable IOException failure;

        private Opened(String model, String sha256, Download download) {
            this.model = model;
            this.sha256 = sha256;
            this.download = download;
        }

        @Override
        public QuantisedMatrix get(String name) throws IOException {
            String key = cache + " " + sha256 + " " + name;
            WeakReference<QuantisedMatrix> known = IN_MEMORY.get(key);
            QuantisedMatrix matrix = known == null ? null : known.get();
            if (matrix == null) {
                matrix = keptOrRounded(name);
                IN_MEMORY.put(key, new WeakReference<>(matrix));
            }
            return matrix;
        }

        /** Returns all but the matrices, as published. They are in half precision from the first start on. */
        public NamedTensors smallTensors() throws IOException {
            Optional<NamedTensors> kept = read(SMALL_FORMAT, SMALL, TensorCodec::read);
            if (kept.isPresent()) {
                return kept.get();
            }
            NamedTensors exact = published().smallTensors();
            Consumer<BinaryWriter> body = out -> TensorCodec.write(exact, out);
            keep(SMALL_FORMAT, SMALL, body).map(CacheFolder::warningOf).ifPresent(warnings);
            return SMALL_FORMAT.decode(model, SMALL_FORMAT.encode(body), TensorCodec::read);
        }

        private void prepare(String name) {
            try {
                if (read(FORMAT, name, TensorCodec::readMatrix).isEmpty()) {
                    QuantisedMatrix matrix = published().matrix(name);
                    Optional<String> problem = keep(FORMAT, name, out -> TensorCodec.write(matrix, out));
                    if (problem.isPresent()) {
                        throw new IOException(problem.get() + "; " + CacheFolder.WAY_OUT);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private QuantisedMatrix keptOrRounded(String name) throws IOException {
            Optional<QuantisedMatrix> kept = read(FORMAT, name, TensorCodec::readMatrix);
            if (kept.isPresent()) {
                return kept.get();
            }
            QuantisedMatrix matrix = published().matrix(name);
            keep(FORMAT, name, out -> TensorCodec.write(matrix, out))
                    .map(CacheFolder::warningOf)
                    .ifPresent(warnings);
            return matrix;
        }

        private <T> Optional<T> read(FileFormat format, String name, Function<BinaryReader, T> body) {
            try {
                return cache == null ? Optional.empty() : Optional.of(format.read(fileOf(name, cache), body));
            } catch (IOException unusable) {
                return Optional.empty();
            }
        }

        /** Returns what went wrong, if anything. */
        private Optional<String> keep(FileFormat format, String name, Consumer<BinaryWriter> body) {
            if (cache == null) {
                return Optional.of("there is no folder to keep " + model + " in");
            }
            try {
                Files.createDirectories(folderIn(cache));
                format.writeCache(fileOf(name, cache), body);
                return Optional.empty();
            } catch (IOException e) {
                return Optional.of(cache + ": " + model + " can't be kept there (" + CacheFolder.reasonOf(e) + ")");
            }
        }

        private synchronized ParakeetCheckpoint published() throws IOException {
            if (failure != null) {
                throw failure;
            }
            if (published == null) {
                try {
                    published = new ParakeetCheckpoint(download.file());
                } catch (IOException e) {
                    failure = e;
                    throw e;
                }
            }
            return published;
        }

        private Path folderIn(Path root) {
            return root.resolve("parakeet-" + LAYOUT + "-" + sha256.substring(0, 16));
        }

        private Path fileOf(String name, Path root) {
            return folderIn(root).resolve(name + ".bin");
        }
    }
}
