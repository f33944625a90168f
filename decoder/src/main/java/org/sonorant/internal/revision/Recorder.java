package org.sonorant.internal.revision;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.sonorant.FinalResult;
import org.sonorant.PendingRevision;
import org.sonorant.Revision;
import org.sonorant.Word;
import org.sonorant.internal.task.Redaction;
import org.sonorant.internal.task.Task;
import org.sonorant.internal.transcriber.Transcriber;

/**
 * Keeps the samples and the frames of one stream's current utterance for its revision. Between utterances it holds under
 * a second of audio, and the text before.
 */
public final class Recorder {
    // The first pass may have missed a word at either end.
    private static final int MARGIN_SAMPLES = Transcriber.SAMPLE_RATE;
    // The search may start afresh just as a word begins.
    private static final int LEAD_SAMPLES = Transcriber.SAMPLE_RATE / 4;
    private static final int MOST_PREVIOUS_WORDS = 16;

    private final Reviser reviser;
    private final int frameSamples;
    private final SampleTape tape = new SampleTape();
    private final List<float[]> frames = new ArrayList<>();
    private long firstFrameSample;
    private String previous = "";

    public Recorder(Reviser reviser) {
        this.reviser = reviser;
        frameSamples = reviser.model().frontEnd().frameSamples();
    }

    /** Takes samples before the front end does. */
    public void hear(long position, float[] samples, int offset, int length) {
        tape.write(position, samples, offset, length);
    }

    public void addFrame(float[] features, long startSample) {
        if (frames.isEmpty()) {
            firstFrameSample = startSample;
        }
        frames.add(features.clone());
    }

    public void repeatFrame() {
        frames.add(frames.get(frames.size() - 1));
    }

    /** Leaves the newest frames, and their audio, to the next utterance. */
    public void dropLastFrames(int count) {
        frames.subList(frames.size() - count, frames.size()).clear();
    }

    /** Ends an utterance that gave a final. */
    public PendingRevision finish(FinalResult result, Seams seams, Task task, long heardSamples) {
        long spokenUntil =
                Excerpt.sampleAt(result.words().get(result.words().size() - 1).endSeconds());
        long from =
                Math.max(tape.start(), Excerpt.sampleAt(result.words().get(0).startSeconds()) - MARGIN_SAMPLES);
        long to = Math.min(end(heardSamples), spokenUntil + MARGIN_SAMPLES);
        Excerpt excerpt = new Excerpt(tape.read(from, to), from, List.copyOf(frames), firstFrameSample, frameSamples);
        PendingRevision pending = new Pending(reviser, result, excerpt, previous, seams, task);
        List<Word> written = result.writtenWords();
        previous = written.stream()
                .skip(Math.max(0, written.size() - MOST_PREVIOUS_WORDS))
                .map(Word::text)
                .filter(text -> !text.contains(Redaction.HIDDEN))
                .collect(Collectors.joining(" "));
        tape.forgetBefore(Math.min(spokenUntil, heardSamples));
        forget(heardSamples);
        return pending;
    }

    /** Ends an utterance that gave none. */
    public void forget(long heardSamples) {
        if (!frames.isEmpty()) {
            tape.forgetBefore(end(heardSamples) - LEAD_SAMPLES);
            frames.clear();
        }
    }

    /** Drops the audio before a gap, so that a saved stream does not hold the gap as silence. */
    public void resumeAt(long position) {
        tape.forgetBefore(position);
    }

    public void save(DataOutput out) throws IOException {
        tape.save(out);
        out.writeUTF(previous);
    }

    public void restore(DataInput in) throws IOException {
        tape.restore(in);
        previous = in.readUTF();
    }

    private long end(long heardSamples) {
        return Math.min(heardSamples, firstFrameSample + (long) frames.size() * frameSamples);
    }

    private record Pending(
            Reviser reviser, FinalResult result, Excerpt excerpt, String previous, Seams seams, Task task)
            implements PendingRevision {
        @Override
        public Revision revise() {
            return reviser.revise(result, excerpt, previous, seams, task);
        }
    }
}
