package org.sonorant.internal.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.checkpoint.ModelFolder;

/**
 * A model of the hub. The cache is asked first, so a model that is there needs no network and never changes. All files
 * come from one commit.
 */
public final class HubModel implements ModelFolder {
    private static final Pattern NAME = Pattern.compile("(?!.*(--|\\.\\.))\\w[\\w.-]{0,95}/\\w[\\w.-]{0,95}");

    private final String name;
    private final HubSettings settings;
    private final DownloadProgress progress;
    private final Path root;
    private @Nullable HubClient hub;
    private @Nullable String commit;
    // Of the one file that a pinned model is asked for.
    private @Nullable String checksum;

    private HubModel(String name, HubSettings settings, DownloadProgress progress) throws IOException {
        this.name = name;
        this.settings = settings;
        this.progress = progress;
        root = settings.cache().resolve("models--" + name.replace("/", "--"));
        Path main = root.resolve("refs/main");
        String known = Files.isRegularFile(main) ? new String(Files.readAllBytes(main), UTF_8).strip() : "";
        commit = known.matches("\\p{XDigit}{40}") ? known : null;
    }

    /** Returns the folder of that name if there is one, and else the hub's model. */
    public static ModelFolder named(String name, HubSettings settings, DownloadProgress progress) throws IOException {
        File folder = new File(name);
        if (folder.isDirectory()) {
            return ModelFolder.at(folder.toPath());
        }
        if (folder.exists()) {
            throw new IOException(name + ": a file; give the folder that holds config.json and model.safetensors");
        }
        if (!NAME.matcher(name).matches()) {
            throw new IOException(
                    "'" + name + "' is neither a folder nor a name on the hub, such as openai/whisper-base");
        }
        return new HubModel(name, settings, progress);
    }

    /**
     * Returns one file of a folder of that name, or else of the hub's model at a commit. It is checked against its
     * SHA-256, and downloaded if the cache lacks it.
     */
    public static Path pinned(
            String name, String commit, String file, String sha256, HubSettings settings, DownloadProgress progress)
            throws IOException {
        ModelFolder model = named(name, settings, progress);
        if (model instanceof HubModel published) {
            published.pin(commit);
            published.checksum = sha256;
            return model.require(file);
        }
        Path local = model.require(file);
        if (!Blobs.isSound(local, sha256)) {
            throw new IOException(local + ": not the file that the model was trained on, whose SHA-256 is " + sha256);
        }
        return local;
    }

    /** Takes all files from a commit, and not from the newest. */
    public void pin(String wanted) {
        commit = wanted;
    }

    /** Returns the SHA-256 of any file, as the hub gives it for a large one. */
    public static String checksumOf(Path file) throws IOException {
        return Blobs.checksum(file, false);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Optional<Path> find(String file) throws IOException {
        if (commit != null) {
            Path cached = root.resolve("snapshots").resolve(commit).resolve(file);
            if (Files.isRegularFile(cached)) {
                if (Blobs.isSound(cached, checksum == null ? etagOf(cached) : checksum)) {
                    return Optional.of(cached);
                }
                if (settings.isOffline()) {
                    throw new IOException(cached + ": damaged; run once without HF_HUB_OFFLINE to download it again");
                }
            } else if (Files.exists(absence(commit, file))) {
                return Optional.empty();
            }
        }
        try {
            return settings.isOffline() ? Optional.empty() : download(file);
        } catch (FileSystemException e) {
            throw new IOException(
                    name + ": the cache can't be written at " + e.getFile() + "; set HF_HOME to a folder of your own",
                    e);
        }
    }

    @Override
    public IOException lacks(String file) {
        return settings.isOffline()
                ? new IOException(name + ": no such folder, and its " + file + " is not in " + settings.cache()
                        + "; check the name, or run once without HF_HUB_OFFLINE")
                : ModelFolder.super.lacks(file);
    }

    private Optional<Path> download(String file) throws IOException {
        if (hub == null) {
            hub = new HubClient(name, settings);
        }
        HubClient client = hub;
        String revision = commit == null ? "main" : commit;
        HubClient.Answer answer = Retries.run(client, () -> 0L, () -> client.describe(revision, file));
        if (answer.remote().isEmpty()) {
            if (commit == null && !answer.certain()) {
                throw client.noSuchModel();
            }
            if (commit != null && answer.certain()) {
                replace(absence(commit, file), draft -> Files.createFile(draft));
            }
            return Optional.empty();
        }
        HubClient.Remote remote = answer.remote().get();
        if (checksum != null && !checksum.equalsIgnoreCase(remote.etag())) {
            throw new IOException(name + ": the hub's " + file + " is not the one that the model was trained on, whose"
                    + " SHA-256 is " + checksum + "; check HF_ENDPOINT and your proxy");
        }
        if (commit == null) {
            commit = remote.commit();
            replace(root.resolve("refs/main"), draft -> Files.writeString(draft, remote.commit()));
        }
        Path locks = root.resolveSibling(".locks").resolve(root.getFileName());
        Path blob = new Blobs(root.resolve("blobs"), locks, client, progress).fetch(remote);
        Path link = root.resolve("snapshots").resolve(commit).resolve(file);
        replace(link, draft -> link(draft, blob));
        return Optional.of(link);
    }

    /** Only the first link names the checksum: huggingface_hub may link the blob on, to a file named by its Xet hash. */
    private static String etagOf(Path cached) throws IOException {
        return Files.isSymbolicLink(cached)
                ? String.valueOf(Files.readSymbolicLink(cached).getFileName())
                : "";
    }

    private Path absence(String ofCommit, String file) {
        return root.resolve(".no_exist").resolve(ofCommit).resolve(file);
    }

    private static void link(Path link, Path blob) throws IOException {
        try {
            Files.createSymbolicLink(link, Path.of("..", "..", "blobs").resolve(blob.getFileName()));
        } catch (FileSystemException | UnsupportedOperationException noLinks) {
            Files.copy(blob, link);
        }
    }

    private interface Maker {
        void make(Path draft) throws IOException;
    }

    /** Other processes see the old file or the new one, and never a part. */
    private static void replace(Path file, Maker maker) throws IOException {
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        Path draft = file.resolveSibling("." + UUID.randomUUID());
        try {
            maker.make(draft);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
