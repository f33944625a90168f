package org.sonorant.internal.training.recipe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.sonorant.internal.bundle.FrontEndCodec;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.format.Storable;

/**
 * Keeps the result of each step in a folder. A file's name holds a digest of all that led to it, so a run reuses what
 * it shares with an earlier one and never what it doesn't.
 */
public final class Checkpoints {
    /** A step's name and its digest, and what stores and unfinished writes add to that. */
    private static final Pattern FILE_NAME =
            Pattern.compile(".+-[0-9a-f]{8}-[0-9a-f]{4}(\\.index)?((\\.[0-9a-f-]{36})?\\.part)?");

    private static final FileFormat FORMAT = new FileFormat("STEP", FrontEndCodec.VERSION);

    private final Path folder;
    private final TrainingLog log;
    private final long startNanos = System.nanoTime();
    private String lineage = "";

    Checkpoints(Path folder, TrainingLog log) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.log = log;
    }

    /** Tells whether a file is named as checkpoints are. */
    public static boolean owns(Path file) {
        return Files.isRegularFile(file)
                && FILE_NAME.matcher(String.valueOf(file.getFileName())).matches();
    }

    /** Returns the file for a result that depends on {@code inputs} and on every earlier result. */
    Path next(String name, String inputs) {
        dependOn(name + inputs);
        return folder.resolve(name.replace(' ', '-') + "-" + lineage.substring(0, 13));
    }

    /** Makes all later results depend on something that was not made here. */
    void dependOn(Consumer<BinaryWriter> value) {
        dependOn(UUID.nameUUIDFromBytes(FORMAT.encode(value)).toString());
    }

    void dependOn(String inputs) {
        lineage = UUID.nameUUIDFromBytes((lineage + inputs).getBytes(UTF_8)).toString();
    }

    /** Runs a step unless it was run before. Either way its result is the stored one, rounding and all. */
    <T extends Storable> T step(String name, Object settings, Supplier<T> work, Function<BinaryReader, T> reader)
            throws IOException {
        return step(name, settings, work, Storable::writeTo, reader, Storable::describe);
    }

    <T> T step(
            String name,
            Object settings,
            Supplier<T> work,
            BiConsumer<T, BinaryWriter> writer,
            Function<BinaryReader, T> reader,
            Function<T, String> describer)
            throws IOException {
        Path file = next(name, settings.toString());
        Optional<T> earlier = FORMAT.readIfSound(file, reader);
        if (earlier.isEmpty()) {
            T made = work.get();
            FORMAT.write(file, out -> writer.accept(made, out));
        }
        T result = earlier.isPresent() ? earlier.get() : FORMAT.read(file, reader);
        long seconds = (System.nanoTime() - startNanos) / 1_000_000_000;
        String origin = earlier.isPresent() ? " (from its checkpoint)" : "";
        log.progress(String.format(
                Locale.ROOT, "%d:%02d %s%s: %s", seconds / 60, seconds % 60, name, origin, describer.apply(result)));
        return result;
    }
}
