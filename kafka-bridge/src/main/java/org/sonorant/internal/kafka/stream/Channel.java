package org.sonorant.internal.kafka.stream;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.PendingRevision;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.Revision;
import org.sonorant.Spot;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.kafka.intake.Block;
import org.sonorant.internal.kafka.record.Mark;
import org.sonorant.internal.kafka.record.Progress.SavedChannel;
import org.sonorant.internal.kafka.record.StreamEvent;
import org.sonorant.internal.options.ChannelChoice;
import org.sonorant.transcript.EventJson;

/** Recognises one channel of a stream, or their mix, and remembers it as it was at its latest boundary. */
final class Channel implements RecognitionListener {
    /** What the channels of a stream share. */
    record Shared(
            Recognizer recognizer,
            String stream,
            EventWriter events,
            boolean sendsSpots,
            StreamOutput output,
            Consumer<String> warnings) {}

    private final Shared shared;
    private final int number;
    private final RecognitionStream recognition;
    private final List<Supplier<StreamEvent>> results = new ArrayList<>();
    private long utterances;
    private SavedChannel saved;
    private Mark mark;

    /** Goes on from a saved channel, whose boundary lies after the mark. The number 0 stands for the mix. */
    Channel(Shared shared, RawFormat layout, int number, SavedChannel from, Mark mark) {
        this.shared = shared;
        this.number = number;
        this.mark = mark;
        saved = from;
        utterances = from.utterances();
        recognition = open(layout, from);
    }

    /** Recognises what it has not heard of a block, and returns true if it stopped at a boundary. */
    boolean runToBoundary(Block block) {
        // A state of the first version may lie a few samples before its record, by its resampler's delay.
        skipTo(block.firstFrame());
        ByteBuffer bytes = block.bytes();
        long heard =
                (recognition.position() - block.firstFrame()) * block.layout().bytesPerFrame();
        if (heard >= bytes.remaining()) {
            return false;
        }
        int left = (int) (bytes.remaining() - heard);
        int end = bytes.arrayOffset() + bytes.limit();
        boolean wasAtBoundary = recognition.isAtBoundary();
        int taken = recognition.acceptUntilBoundary(bytes.array(), end - left, left);
        return recognition.isAtBoundary() && (!wasAtBoundary || taken < left || !results.isEmpty());
    }

    long position() {
        return recognition.position();
    }

    /** Ends the utterance, unless the channel is already there. */
    void skipTo(long frame) {
        if (frame > recognition.position()) {
            recognition.skip(frame - recognition.position());
        }
    }

    /** Saves it if it is at a boundary, and returns the results before that. */
    List<Supplier<StreamEvent>> save(Mark current) {
        if (!recognition.isAtBoundary()) {
            return List.of();
        }
        saved = new SavedChannel(recognition.position(), utterances, recognition.save());
        mark = current;
        return takeResults();
    }

    List<Supplier<StreamEvent>> finish() {
        recognition.close();
        return takeResults();
    }

    SavedChannel saved() {
        return saved;
    }

    Mark mark() {
        return mark;
    }

    long utterances() {
        return utterances;
    }

    @Override
    public void onPartial(PartialResult result) {
        sendLive(EventJson.of(new PartialResult(
                shared.stream(),
                utterances,
                result.audioSeconds(),
                result.stable(),
                result.pending(),
                result.written())));
    }

    @Override
    public void onSpot(Spot spot) {
        if (shared.sendsSpots()) {
            sendLive(EventJson.of(new Spot(shared.stream(), utterances, spot.audioSeconds(), spot.phrase())));
        }
    }

    @Override
    public void onFinal(FinalResult result) {
        FinalResult numbered = new FinalResult(
                shared.stream(),
                utterances++,
                result.audioSeconds(),
                result.words(),
                result.tags(),
                result.alternatives(),
                result.spots(),
                result.environment(),
                result.writtenWords());
        StreamEvent event = shared.events().ofFinal(numbered, number);
        results.add(() -> event);
    }

    @Override
    public void onPendingRevision(PendingRevision pending) {
        long utterance = utterances - 1;
        results.add(() -> {
            Revision made = pending.revise();
            Revision numbered = new Revision(
                    shared.stream(), utterance, made.audioSeconds(), made.words(), made.writtenWords(), made.outcome());
            return shared.events().of(EventJson.of(numbered), number);
        });
    }

    @Override
    public void onWarning(String line) {
        shared.warnings().accept(line);
    }

    private void sendLive(String json) {
        shared.output().onLiveEvent(shared.events().of(json, number));
    }

    private List<Supplier<StreamEvent>> takeResults() {
        List<Supplier<StreamEvent>> taken = List.copyOf(results);
        results.clear();
        return taken;
    }

    private RecognitionStream open(RawFormat layout, SavedChannel from) {
        if (from.state().length > 0) {
            try {
                return shared.recognizer().resumeStream(shared.stream(), layout, this, from.state());
            } catch (IOException e) {
                shared.output()
                        .onWarning(
                                "a stream that another model saved goes on without what it had learned of its speaker");
            }
        }
        RecognitionStream fresh = ChannelChoice.open(shared.recognizer(), shared.stream(), layout, number, this);
        if (from.frame() > 0) {
            fresh.skip(from.frame());
        }
        return fresh;
    }
}
