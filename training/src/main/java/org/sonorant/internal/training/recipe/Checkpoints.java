package org.sonorant.internal.training.recipe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.format.Storable;

/**
 * Keeps the result of each step in a folder. A file's name holds a digest of all that led to it, so a run reuses what
 * it shares with an earlier one and never what it doesn't.
 */
final class Checkpoints {
    private static final FileFormat FORMAT = new FileFormat("STEP", 1);

    private final Path folder;
    private final TrainingLog log;
    private final long startNanos = System.nanoTime();
    private String lineage = "";

    Checkpoints(Path folder, TrainingLog log) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.log = log;
    }

    /** Returns the file for a result that depends on {@code inputs} and on every earlier result. */
    Path next(String name, String inputs) {
        lineage = UUID.nameUUIDFromBytes((lineage + name + inputs).getBytes(UTF_8))
                .toString();
        return folder.resolve(name.replace(' ', '-') + "-" + lineage.substring(0, 13));
    }

    /** Runs a step unless it was run before. Either way its result is the stored one, rounding and all. */
    <T extends Storable> T step(String name, Object settings, Supplier<T> work, Function<BinaryReader, T> reader)
            throws IOException {
        Path file = next(name, settings.toString());
        Optional<T> earlier = FORMAT.readIfSound(file, reader);
        if (earlier.isEmpty()) {
            FORMAT.write(file, work.get()::writeTo);
        }
        T result = earlier.isPresent() ? earlier.get() : FORMAT.read(file, reader);
        long seconds = (System.nanoTime() - startNanos) / 1_000_000_000;
        String origin = earlier.isPresent() ? " (from its checkpoint)" : "";
        log.progress(String.format(
                Locale.ROOT, "%d:%02d %s%s: %s", seconds / 60, seconds % 60, name, origin, result.describe()));
        return result;
    }
}
