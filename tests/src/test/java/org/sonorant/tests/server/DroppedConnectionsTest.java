package org.sonorant.tests.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.rig.Patience;
import org.sonorant.internal.server.session.Limits;

/** Opens sockets and drops them with no close. The property {@code sonorant.drops} sets their number. */
class DroppedConnectionsTest {
    private static final int DROPS = Integer.getInteger("sonorant.drops", 200);
    // So few that the server refuses none, even if it notices no drop until the round's end.
    private static final int DROPS_A_ROUND = 40;
    private static final List<String> ROUTES = List.of("/v1/stream", "/", "/v1/stream?format=file");
    private static final byte[] TO_MID_SAMPLE = new byte[641];
    private static final int BYTES_TO_MID_WORD = 38_000;

    @Test
    void theyLeaveNoMemoryThreadsOrFiles() throws Exception {
        List<Path> uploadsBefore = uploads();
        try (Served server = new Served(Limits.DEFAULT)) {
            // This loads the classes and starts the pools.
            dropRound(server);
            long heapBefore = heap();
            long threadsBefore = threads();

            for (int dropped = 0; dropped < DROPS; dropped += DROPS_A_ROUND) {
                dropRound(server);
            }

            Patience.await("no upload", () -> uploadsBefore.containsAll(uploads()));
            long heapAfter = heap();
            System.out.printf(
                    "%d drops: heap %d to %d kB, threads %d to %d%n",
                    DROPS, heapBefore >> 10, heapAfter >> 10, threadsBefore, threads());
            assertThat(Served.send(server.request("/metrics")).body()).doesNotContain("sonorant_refusals_total");
            // A full collection may leave some garbage in place. Streams that were kept would take far more.
            assertThat(heapAfter - heapBefore).isLessThan(16L * Limits.MEGABYTE);
            // A pool keeps its threads for a minute, and a busy machine makes it start more.
            assertThat(threads() - threadsBefore).isLessThan(DROPS_A_ROUND);
        }
    }

    /** The last is dropped in mid-word, once its first words have come. */
    private static void dropRound(Served server) throws Exception {
        for (int drop = 1; drop < DROPS_A_ROUND; drop++) {
            server.connect(ROUTES.get(drop % ROUTES.size()))
                    .send(TO_MID_SAMPLE, TO_MID_SAMPLE.length)
                    .socket
                    .abort();
        }
        server.connect("/v1/stream")
                .send(Arrays.copyOf(Sample.spoken(), BYTES_TO_MID_WORD), BYTES_TO_MID_WORD)
                .await("partial")
                .socket
                .abort();
        server.awaitOpenStreams(0);
        Patience.await("idle lanes", () -> server.metric("sonorant_buffered_bytes") == 0);
    }

    private static List<Path> uploads() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            return files.filter(file -> file.getFileName().toString().startsWith("sonorant-upload-"))
                    .toList();
        }
    }

    private static long heap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static long threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("sonorant-"))
                .count();
    }
}
