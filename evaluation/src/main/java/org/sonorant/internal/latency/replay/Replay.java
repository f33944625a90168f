package org.sonorant.internal.latency.replay;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.batch.Tasks;
import org.sonorant.internal.pipeline.StageWatch;

/** Plays recordings on several streams at once. A stream's next recording is due when the one before it ends. */
public final class Replay {
    // Longer than the pause that ends an utterance, with the look-ahead.
    private static final Duration SILENCE = Duration.ofSeconds(1);
    private static final int WARMING_SECONDS = 20;
    // So that starting the threads is not taken for a delay.
    private static final long LEAD_NANOS_PER_STREAM = 5_000_000;

    private final Route route;
    private final List<Script> scripts;
    private final ReplayPlan plan;
    private final StageWatch watch;
    private final List<Take> takes = new ArrayList<>();
    private final long startNanos;
    private int dealt;

    private Replay(Route route, List<Script> scripts, ReplayPlan plan, StageWatch watch) {
        this.route = route;
        this.scripts = scripts;
        this.plan = plan;
        this.watch = watch;
        startNanos = System.nanoTime() + plan.streams() * LEAD_NANOS_PER_STREAM;
    }

    /** Returns the takes in the order in which they began. */
    public static List<Take> run(Route route, List<Script> scripts, ReplayPlan plan, StageWatch watch)
            throws IOException, InterruptedException {
        route.begin(watch, plan.chunk());
        Replay replay = new Replay(route, scripts, plan, watch);
        replay.playAll();
        route.drain();
        return replay.takes;
    }

    /** Sends audio at full speed for about so long, so that the JIT has seen the whole route. */
    public static void warmUp(Route route, List<Script> scripts, Duration chunk, Duration time)
            throws IOException, InterruptedException {
        long end = System.nanoTime() + time.toNanos();
        for (int played = 0; System.nanoTime() - end < 0; played++) {
            Script script = scripts.get(played % scripts.size()).upTo(WARMING_SECONDS);
            run(route, List.of(script), new ReplayPlan(1, chunk, Duration.ZERO, false), (stage, wait, work) -> {});
        }
    }

    private void playAll() throws IOException, InterruptedException {
        ExecutorService players = Executors.newFixedThreadPool(plan.streams());
        try {
            CompletionService<Boolean> ends = new ExecutorCompletionService<>(players);
            List<Future<Boolean>> streams = IntStream.range(0, plan.streams())
                    .mapToObj(stream -> ends.submit(() -> play(stream)))
                    .toList();
            for (int left = streams.size(); left > 0; left--) {
                Tasks.resultOf(ends.take());
            }
        } finally {
            players.shutdownNow();
        }
    }

    private boolean play(int stream) throws IOException, InterruptedException {
        // Independent speakers are not in step, so the streams are spread over a chunk's time.
        long due = startNanos + stream * plan.chunk().toNanos() / plan.streams();
        for (Take take = begin(stream, due); take != null; take = next(due)) {
            try (PacedSource source =
                    new PacedSource(take.script().audio().open(), SILENCE, take.schedule(), plan.paced(), watch)) {
                route.play(source, take);
                due = take.schedule().spoken(source.seconds());
            }
        }
        return true;
    }

    private synchronized @Nullable Take next(long due) {
        int number = Math.max(plan.streams(), dealt);
        if (number >= scripts.size() && due - startNanos >= plan.least().toNanos()) {
            return null;
        }
        dealt = number + 1;
        return begin(number, due);
    }

    private synchronized Take begin(int number, long due) {
        int rate = route.layout().sampleRate();
        Schedule schedule = new Schedule(due, rate, (int) (plan.chunk().toMillis() * rate / 1000));
        Take take = new Take(scripts.get(number % scripts.size()), schedule, System::nanoTime);
        takes.add(take);
        return take;
    }
}
