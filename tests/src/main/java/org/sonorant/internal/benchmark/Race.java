package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.sonorant.internal.batch.Tasks;
import org.sonorant.internal.benchmark.PocketSphinx.Decoded;
import org.sonorant.internal.benchmark.PocketSphinx.Feeding;

/** Runs the contestants side by side on two cores, so that the machine's noise reaches all alike. */
record Race(List<PocketSphinx> peers, List<Sonorant> sonorants, Path scratch, Consumer<String> progress) {
    private static final int LANES = 2;
    private static final int CLIPS_PER_PROGRESS_LINE = 20;

    /** The scores on one set, with Sonorant's in the order of its configurations. */
    record Result(SpeechSet set, Map<Feeding, Score> peers, List<Score> sonorants) {
        /** Returns the run that CPU times are compared with. */
        Score baseline() {
            return Objects.requireNonNull(peers.get(Feeding.COMMAND));
        }
    }

    List<Result> run(List<SpeechSet> sets) throws IOException, InterruptedException {
        double[] loadingSeconds = new double[peers.size()];
        for (int peer = 0; peer < peers.size(); peer++) {
            loadingSeconds[peer] = peers.get(peer).loadingCpuSeconds(scratch);
        }
        for (Sonorant sonorant : sonorants) {
            sonorant.prepare(scratch);
        }
        ExecutorService lanes = Executors.newFixedThreadPool(LANES);
        try {
            List<Result> results = new ArrayList<>();
            for (SpeechSet set : sets) {
                results.add(runSet(set, loadingSeconds, lanes));
            }
            return results;
        } finally {
            lanes.shutdownNow();
            lanes.awaitTermination(1, TimeUnit.MINUTES);
        }
    }

    /** Queues each Sonorant run ahead of an equal share of PocketSphinx's clips. */
    private Result runSet(SpeechSet set, double[] loadingSeconds, ExecutorService lanes)
            throws IOException, InterruptedException {
        progress.accept(set.name() + ": starting on " + set.clips().size() + " clips");
        List<Future<Score>> sonorantRuns = new ArrayList<>();
        List<Future<List<Decoded>>> clipRuns = new ArrayList<>();
        for (Sonorant sonorant : sonorants) {
            sonorantRuns.add(lanes.submit(() -> measure(sonorant, set)));
            int shareEnd = set.clips().size() * sonorantRuns.size() / sonorants.size();
            while (clipRuns.size() < shareEnd) {
                int clip = clipRuns.size();
                clipRuns.add(lanes.submit(() -> decode(set, clip)));
            }
        }
        List<List<Decoded>> clips = awaitAll(clipRuns);
        Map<Feeding, Score> scores = new EnumMap<>(Feeding.class);
        for (int peer = 0; peer < peers.size(); peer++) {
            scores.put(peers.get(peer).feeding(), score(set, clips, peer, loadingSeconds[peer]));
        }
        return new Result(set, scores, awaitAll(sonorantRuns));
    }

    private static Score score(SpeechSet set, List<List<Decoded>> clips, int peer, double loadingSeconds) {
        List<Decoded> own = clips.stream().map(byPeer -> byPeer.get(peer)).toList();
        return new Score(
                set.errors(own.stream().map(Decoded::transcript).toList()),
                loadingSeconds + own.stream().mapToDouble(Decoded::cpuSeconds).sum(),
                0);
    }

    private Score measure(Sonorant sonorant, SpeechSet set) throws IOException, InterruptedException {
        Score score = sonorant.measure(set, scratch);
        progress.accept(set.name() + ": " + sonorant.name() + " is done");
        return score;
    }

    private List<Decoded> decode(SpeechSet set, int clip) throws IOException, InterruptedException {
        List<Decoded> decoded = new ArrayList<>();
        for (PocketSphinx peer : peers) {
            decoded.add(peer.decode(set.clips().get(clip).audio(), scratch));
        }
        if ((clip + 1) % CLIPS_PER_PROGRESS_LINE == 0) {
            progress.accept(set.name() + ": PocketSphinx is at clip " + (clip + 1) + " of "
                    + set.clips().size());
        }
        return decoded;
    }

    private static <T> List<T> awaitAll(List<Future<T>> runs) throws IOException, InterruptedException {
        List<T> values = new ArrayList<>();
        for (Future<T> run : runs) {
            values.add(Tasks.resultOf(run));
        }
        return values;
    }
}
