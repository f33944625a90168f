package org.sonorant.internal.scoring;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sonorant.FinalResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Recognizer;
import org.sonorant.Revision;
import org.sonorant.audio.AudioFiles;
import org.sonorant.internal.batch.OrderedJobs;
import org.sonorant.internal.call.Recording;
import org.sonorant.internal.manifest.Clip;

/**
 * The accuracy and speed of a recogniser on a set of clips, each decoded as a stream of its own.
 *
 * @param cpuTime of all threads of the process while it decoded, the JIT's included
 */
public record Evaluation(List<ClipScore> clips, Duration cpuTime, Duration wallTime) {
    /** Decodes the clips. {@code progress} hears of each in their order, on the caller's thread. */
    public static Evaluation run(Recognizer recognizer, List<Clip> clips, int threads, Consumer<ClipScore> progress)
            throws InterruptedException {
        List<ClipScore> scores = new ArrayList<>();
        Duration cpuBefore = processCpuTime();
        long startNanos = System.nanoTime();
        OrderedJobs.run(clips, threads, (clip, inOrder) -> {
            ClipScore score = decode(recognizer, clip);
            inOrder.execute(() -> {
                scores.add(score);
                progress.accept(score);
            });
        });
        return new Evaluation(
                List.copyOf(scores),
                processCpuTime().minus(cpuBefore),
                Duration.ofNanos(System.nanoTime() - startNanos));
    }

    public WordErrors errors() {
        return clips.stream().map(ClipScore::errors).reduce(WordErrors.NONE, WordErrors::plus);
    }

    /** Returns the errors of the finals, which are the same unless they were revised. */
    public WordErrors firstPassErrors() {
        return clips.stream().map(ClipScore::firstPassErrors).reduce(WordErrors.NONE, WordErrors::plus);
    }

    public double audioSeconds() {
        return clips.stream().mapToDouble(ClipScore::audioSeconds).sum();
    }

    public long failedClips() {
        return clips.stream().filter(clip -> clip.problem().isPresent()).count();
    }

    private static ClipScore decode(Recognizer recognizer, Clip clip) {
        List<FinalResult> finals = new ArrayList<>();
        List<Revision> revisions = new ArrayList<>();
        RecognitionListener listener = new RecognitionListener() {
            @Override
            public void onFinal(FinalResult result) {
                finals.add(result);
            }

            @Override
            public void onRevision(Revision revision) {
                revisions.add(revision);
            }
        };
        Recording recording = new Recording(recognizer, clip.id(), listener);
        Optional<String> problem = Optional.empty();
        try {
            recording.decode(AudioFiles.open(clip.audio()));
        } catch (IOException e) {
            problem = Optional.of(String.valueOf(e.getMessage()));
        }
        return new ClipScore(clip, List.copyOf(finals), List.copyOf(revisions), recording.seconds(), problem);
    }

    private static Duration processCpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }
}
