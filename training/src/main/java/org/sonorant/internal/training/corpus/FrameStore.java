package org.sonorant.internal.training.corpus;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sonorant.internal.format.FileFormat;

/** The frames of many clips, in a file instead of the heap. Filling it resumes where an earlier run was killed. */
public final class FrameStore implements Closeable {
    private static final FileFormat INDEX = new FileFormat("FRMS", 1);
    private static final int CLIPS_PER_CHECKPOINT = 1024;

    /** What a store holds for a clip: its frames end to end, or none and the reason. */
    public record Entry(float[] values, String problem) {
        public static Entry of(float[] values) {
            return new Entry(values, "");
        }

        public static Entry failed(String problem) {
            return new Entry(new float[0], problem);
        }
    }

    private record Slot(long start, int values, String problem) {}

    private final Path indexFile;
    private final FileChannel channel;
    private final List<Slot> slots = new ArrayList<>();
    private long end;

    /** Opens a store, with whatever an earlier run finished. */
    public FrameStore(Path file) throws IOException {
        indexFile = file.resolveSibling(file.getFileName() + ".index");
        if (Files.exists(file)) {
            INDEX.readIfSound(indexFile, in -> {
                int[] lengths = in.readInts();
                List<String> problems = in.readStrings();
                IntStream.range(0, lengths.length).forEach(clip -> addSlot(lengths[clip], problems.get(clip)));
                return lengths;
            });
        }
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    /** Computes the clips that are not stored yet, and tells {@code progress} how many are. */
    public void fill(int clips, IntFunction<Entry> compute, IntConsumer progress) throws IOException {
        while (slots.size() < clips) {
            List<Integer> next = IntStream.range(slots.size(), Math.min(clips, slots.size() + CLIPS_PER_CHECKPOINT))
                    .boxed()
                    .toList();
            Batches.mapInOrder(next, compute::apply, (clip, entry) -> append(entry));
            channel.force(false);
            INDEX.write(indexFile, out -> {
                out.writeInts(slots.stream().mapToInt(Slot::values).toArray());
                out.writeStrings(slots.stream().map(Slot::problem).toList());
            });
            progress.accept(slots.size());
        }
    }

    public int valueCount(int clip) {
        return slots.get(clip).values();
    }

    /** Returns why a clip has no frames, or an empty string. */
    public String problem(int clip) {
        return slots.get(clip).problem();
    }

    /** Reads a clip's frames, on any thread. */
    public float[] read(int clip) {
        Slot slot = slots.get(clip);
        ByteBuffer bytes = buffer(slot.values());
        try {
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, slot.start() + bytes.position()) < 0) {
                    throw new EOFException(indexFile + ": the frames are cut short; delete the checkpoints");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        float[] values = new float[slot.values()];
        bytes.flip().asFloatBuffer().get(values);
        return values;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void append(Entry entry) {
        ByteBuffer bytes = buffer(entry.values().length);
        bytes.asFloatBuffer().put(entry.values());
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, end + bytes.position());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        addSlot(entry.values().length, entry.problem());
    }

    private void addSlot(int values, String problem) {
        slots.add(new Slot(end, values, problem));
        end += (long) values * Float.BYTES;
    }

    private static ByteBuffer buffer(int values) {
        return ByteBuffer.allocate(values * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }
}
