package org.sonorant.internal.latency;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Revision;
import org.sonorant.SpeechStart;
import org.sonorant.Word;
import org.sonorant.internal.latency.measure.Measurement;
import org.sonorant.internal.latency.replay.PipelineRoute;
import org.sonorant.internal.latency.replay.ReplayPlan;
import org.sonorant.internal.latency.replay.Schedule;
import org.sonorant.internal.latency.replay.Script;
import org.sonorant.internal.latency.replay.Take;

/** Takes whose events and clock a test writes by hand. Chunks last 20 ms. */
public final class Takes {
    public static final ReplayPlan PLAN = new ReplayPlan(1, Duration.ofMillis(20), Duration.ZERO, true);

    private final Take take;
    private long nanos;
    private long utterance;

    public Takes(String name, Word... said) {
        this(name, String.join(" ", Stream.of(said).map(Word::text).toList()), said);
    }

    /** Takes the transcript as it is written, too. */
    public Takes(String name, String written, Word... said) {
        Optional<List<String>> transcript =
                Optional.of(Stream.of(said).map(Word::text).toList()).filter(words -> !words.isEmpty());
        Script script = new Script(
                name,
                () -> {
                    throw new IOException("there is no audio");
                },
                transcript,
                List.of(said),
                Script.sentenceEnds(written));
        take = new Take(script, new Schedule(0, 16_000, 320), () -> nanos);
    }

    public static Word word(String text, double start, double end) {
        return new Word(text, start, end, 1);
    }

    public Takes start(double audioSeconds, double wallSeconds) {
        nanos = Math.round(wallSeconds * 1e9);
        take.onSpeechStarted(new SpeechStart("", utterance, 0, audioSeconds));
        return this;
    }

    public Takes cancel(double audioSeconds) {
        take.onSpeechCancelled(new SpeechStart("", utterance, 0, audioSeconds));
        return this;
    }

    public Takes partial(double audioSeconds, double wallSeconds, String stable, String pending) {
        nanos = Math.round(wallSeconds * 1e9);
        take.onPartial(new PartialResult("", utterance, audioSeconds, stable, pending));
        return this;
    }

    public Takes finish(double audioSeconds, double wallSeconds, Word... words) {
        nanos = Math.round(wallSeconds * 1e9);
        take.onFinal(FinalResult.builder("", utterance++, audioSeconds, List.of(words))
                .build());
        return this;
    }

    public Takes revise(double wallSeconds, Revision.Outcome outcome, Word... words) {
        nanos = Math.round(wallSeconds * 1e9);
        take.onRevision(
                new Revision(FinalResult.builder("", 0, 0, List.of(words)).build(), outcome));
        return this;
    }

    public Take take() {
        return take;
    }

    public Measurement measured() {
        var measurement = new Measurement("pipeline", PipelineRoute.STAGES, PLAN);
        measurement.add(take);
        return measurement;
    }
}
