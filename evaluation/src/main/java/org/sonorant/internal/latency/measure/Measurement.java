package org.sonorant.internal.latency.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.sonorant.Revision;
import org.sonorant.internal.latency.replay.Replay;
import org.sonorant.internal.latency.replay.ReplayPlan;
import org.sonorant.internal.latency.replay.Route;
import org.sonorant.internal.latency.replay.Script;
import org.sonorant.internal.latency.replay.Take;
import org.sonorant.internal.pipeline.StageWatch;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.scoring.WordErrors;

/** All that one replay has shown. */
public final class Measurement {
    private final String route;
    private final ReplayPlan plan;
    private final List<String> stages;
    private final Map<Quantity, Delays> delays = new LinkedHashMap<>();
    private final Map<String, Delays[]> waitAndWork = new HashMap<>();
    private final List<TakeTiming> takes = new ArrayList<>();
    private WordErrors errors = WordErrors.NONE;
    private double lostSeconds;
    private long skippedRevisions;
    private int cancelledStarts;
    private int judgedTurns;
    private int endedEarly;

    public Measurement(String route, List<String> stages, ReplayPlan plan) {
        this.route = route;
        this.plan = plan;
        this.stages = plan.paced() ? stages : List.of();
        Quantity.all(stages, plan.paced()).forEach(quantity -> delays.put(quantity, new Delays()));
        this.stages.forEach(stage ->
                waitAndWork.put(stage, new Delays[] {of(Quantity.waitFor(stage)), of(Quantity.workOf(stage))}));
    }

    public static Measurement run(Route route, List<Script> scripts, ReplayPlan plan)
            throws IOException, InterruptedException {
        Measurement measurement =
                new Measurement(route.layout().name(), route.layout().stages(), plan);
        Replay.run(route, scripts, plan, measurement::addStage).forEach(measurement::add);
        return measurement;
    }

    public void add(Take take) {
        TakeTiming timing = TakeTiming.of(take);
        takes.add(timing);
        for (WordTiming word : timing.words()) {
            if (word.right()) {
                add(Quantity.SHOWN, word.shown());
            }
            add(Quantity.STABLE, word.stable());
        }
        timing.endings().forEach(ending -> add(Quantity.FINAL, ending));
        timing.revisions().forEach(revision -> add(Quantity.REVISION, revision));
        skippedRevisions += take.revisions().stream()
                .filter(arrival -> arrival.event().outcome() == Revision.Outcome.SKIPPED)
                .count();
        if (plan.paced()) {
            timing.responseMillis().forEach(of(Quantity.RESPONSE)::add);
        }
        Stream<String> kept = take.revisions().isEmpty()
                ? timing.words().stream().map(WordTiming::text)
                : take.revisions().stream().map(arrival -> arrival.event().text());
        List<String> heard =
                kept.flatMap(text -> ScoringText.words(text).stream()).toList();
        take.script().transcript().ifPresent(said -> errors = errors.plus(WordErrors.between(said, heard)));
        lostSeconds += take.lostSeconds();
        addTurns(take);
    }

    private void addTurns(Take take) {
        for (int place = 0; place < take.finals().size(); place++) {
            TurnTiming turn = TurnTiming.of(take, place);
            turn.started().ifPresent(delay -> add(Quantity.STARTED, delay));
            add(Quantity.PARTIAL, turn.partial());
            endedEarly += turn.endedEarly() ? 1 : 0;
        }
        judgedTurns += take.script().aligned().isEmpty() ? 0 : take.finals().size();
        cancelledStarts += take.cancelledStarts();
    }

    /** Any thread may call it. */
    public void addStage(String stage, long waitNanos, long workNanos) {
        Delays[] own = waitAndWork.get(stage);
        if (own != null) {
            own[0].add(waitNanos / 1e6);
            if (workNanos != StageWatch.UNKNOWN) {
                own[1].add(workNanos / 1e6);
            }
        }
    }

    public String route() {
        return route;
    }

    public ReplayPlan plan() {
        return plan;
    }

    public List<String> stages() {
        return stages;
    }

    /** Returns the quantities that have any sample. */
    public List<Quantity> quantities() {
        return delays.keySet().stream()
                .filter(quantity -> of(quantity).count() > 0)
                .toList();
    }

    /** Returns no delays for what was not measured. */
    public Delays of(Quantity quantity) {
        return Objects.requireNonNullElseGet(delays.get(quantity), Delays::new);
    }

    public List<TakeTiming> takes() {
        return takes;
    }

    public int words() {
        return takes.stream().mapToInt(take -> take.words().size()).sum();
    }

    /** Returns the words rewritten for each word kept, or NaN if none was kept. */
    public double rewrites() {
        return words() == 0
                ? Double.NaN
                : (double) takes.stream().mapToInt(TakeTiming::rewritten).sum() / words();
    }

    /** Returns the word error rate in percent, of the revisions if there are any, or NaN without a transcript. */
    public double errorPercent() {
        return errors.referenceWords() == 0 ? Double.NaN : 100 * errors.rate();
    }

    public int cancelledStarts() {
        return cancelledStarts;
    }

    /** Returns how many finals had an aligned transcript to be judged by. */
    public int judgedTurns() {
        return judgedTurns;
    }

    /** Returns how many of those cut a sentence, or NaN if there were none. */
    public double endedEarly() {
        return judgedTurns == 0 ? Double.NaN : endedEarly;
    }

    /** Returns how much audio was dropped because decoding was too far behind. */
    public double lostSeconds() {
        return lostSeconds;
    }

    /** Returns how many finals were not revised because the second pass was too far behind. */
    public long skippedRevisions() {
        return skippedRevisions;
    }

    private void add(Quantity whole, Delay delay) {
        of(whole.audio()).add(delay.audioMillis());
        if (plan.paced()) {
            of(whole.wall()).add(delay.wallMillis());
            of(whole).add(delay.totalMillis());
        }
    }
}
