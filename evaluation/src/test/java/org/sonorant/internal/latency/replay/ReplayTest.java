package org.sonorant.internal.latency.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;
import org.sonorant.RecognitionListener;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.pipeline.StageWatch;

class ReplayTest implements Route {
    private static final int RATE = 16_000;

    private final Queue<Integer> played = new ConcurrentLinkedQueue<>();

    @Test
    void everyRecordingPlaysOnceWithASecondOfSilenceAfterIt() throws Exception {
        List<Take> takes = replay(2, 0, 3200, 6400, 9600);

        assertThat(takes).extracting(take -> take.script().name()).containsExactlyInAnyOrder("3200", "6400", "9600");
        assertThat(played).containsExactlyInAnyOrder(3200 + RATE, 6400 + RATE, 9600 + RATE);
    }

    @Test
    void recordingsAreRepeatedToGiveEachStreamOne() throws Exception {
        assertThat(replay(5, 0, 3200, 6400)).hasSize(5);
    }

    @Test
    void aRecordingIsDueWhenTheOneBeforeEndsHoweverLongThatTook() throws Exception {
        List<Take> takes = replay(1, 5, RATE);

        long start = takes.get(0).schedule().startNanos();
        assertThat(takes)
                .extracting(take -> take.schedule().startNanos() - start)
                .containsExactly(0L, 2_000_000_000L, 4_000_000_000L);
    }

    @Test
    void aLateSourceReportsHowLateEachChunkIs() throws IOException {
        var waits = new ArrayList<Long>();
        var schedule = new Schedule(System.nanoTime() - Duration.ofHours(1).toNanos(), RATE, 320);

        play(
                new PacedSource(silence(640), Duration.ZERO, schedule, true, (stage, wait, work) -> waits.add(wait)),
                new RecognitionListener() {});

        assertThat(waits)
                .isNotEmpty()
                .allMatch(wait -> wait > Duration.ofMinutes(59).toNanos());
    }

    private List<Take> replay(int streams, int seconds, int... lengths) throws Exception {
        List<Script> scripts = new ArrayList<>();
        for (int length : lengths) {
            scripts.add(Script.of(Integer.toString(length), () -> silence(length)));
        }
        return Replay.run(
                this,
                scripts,
                new ReplayPlan(streams, Duration.ofMillis(20), Duration.ofSeconds(seconds), false),
                StageWatch.NONE);
    }

    private static AudioSource silence(int samples) throws IOException {
        return AudioFiles.openRaw(
                new ByteArrayInputStream(new byte[2 * samples]), "", RawFormat.parse("s16le:16000:1"));
    }

    @Override
    public Layout layout() {
        return new Layout("test", RATE, List.of());
    }

    @Override
    public void begin(StageWatch watch, Duration chunk) {}

    @Override
    public void play(AudioSource source, RecognitionListener listener) throws IOException {
        int samples = 0;
        for (int count = 0; count >= 0; count = source.read(new float[100], 0, 100)) {
            samples += count;
        }
        played.add(samples);
    }

    @Override
    public void drain() {}

    @Override
    public void close() {}
}
