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
import org.sonorant.internal.checkpoint.ModelFolder;
import org.sonorant.internal.checkpoint.ParakeetCheckpoint;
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

    private final CacheFolder cache;
    private final HubSettings hub;
    private final DownloadProgress progress;

    public ParakeetStore(CacheFolder cache, HubSettings hub, DownloadProgress progress) {
        this.cache = cache;
        this.hub = hub;
        this.progress = progress;
    }

    /** Returns the store that this process's environment asks for, which logs any download. */
    public static ParakeetStore ofUser() {
        return ofUser(DownloadProgress.logged());
    }

    public static ParakeetStore ofUser(DownloadProgress progress) {
        return new ParakeetStore(CacheFolder.ofUser(), new HubSettings(System.getenv()), progress);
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
        if (!names.stream()
                .allMatch(name ->
                        cache.pathOf(opened.fileOf(name)).filter(Files::exists).isPresent())) {
            opened.published();
        }
    }

    /**
     * Makes sure that some matrices are kept and sound, and returns their folder.
     *
     * @throws IOException also if they can't be kept
     */
    public Path prepare(Pretrained checkpoint, List<String> names) throws IOException {
        Opened opened = open(checkpoint);
        Optional<Path> folder = cache.pathOf(opened.folder());
        if (folder.isEmpty()) {
            // Before the download, which would be in vain.
            cache.strict().notKept("there is no folder to keep " + checkpoint.name() + " in");
        }
        try {
            names.parallelStream().forEach(opened::prepare);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        return folder.orElseThrow();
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
            String key = cache.pathOf(folder()) + " " + sha256 + " " + name;
            WeakReference<QuantisedMatrix> known = IN_MEMORY.get(key);
            QuantisedMatrix matrix = known == null ? null : known.get();
            if (matrix == null) {
                matrix = keptOrRounded(name, cache);
                IN_MEMORY.put(key, new WeakReference<>(matrix));
            }
            return matrix;
        }

        /** Returns all but the matrices, as published. They are in half precision from the first start on. */
        public NamedTensors smallTensors() throws IOException {
            Optional<NamedTensors> kept = cache.read(fileOf(SMALL), SMALL_FORMAT, TensorCodec::read);
            if (kept.isPresent()) {
                return kept.get();
            }
            NamedTensors exact = published().smallTensors();
            Consumer<BinaryWriter> body = out -> TensorCodec.write(exact, out);
            cache.keep(model, fileOf(SMALL), SMALL_FORMAT, body);
            return SMALL_FORMAT.decode(model, SMALL_FORMAT.encode(body), TensorCodec::read);
        }

        private void prepare(String name) {
            try {
                keptOrRounded(name, cache.strict());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private QuantisedMatrix keptOrRounded(String name, CacheFolder place) throws IOException {
            Optional<QuantisedMatrix> kept = place.read(fileOf(name), FORMAT, TensorCodec::readMatrix);
            if (kept.isPresent()) {
                return kept.get();
            }
            QuantisedMatrix matrix = published().matrix(name);
            place.keep(model, fileOf(name), FORMAT, out -> TensorCodec.write(matrix, out));
            return matrix;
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

        private String folder() {
            return "parakeet-" + LAYOUT + "-" + sha256.substring(0, 16);
        }

        private String fileOf(String name) {
            return folder() + "/" + name + ".bin";
        }
    }
}
