package org.sonorant.internal.call;

import java.io.IOException;
import org.sonorant.AudioLoss;
import org.sonorant.RecognitionListener;
import org.sonorant.internal.stream.PulledStream;
import org.sonorant.internal.stream.PushedAudio;
import org.sonorant.internal.stream.Section;

/** The stream of one of a call's channels, or of their mix, which has the number 0. */
final class Channel {
    private final int number;
    private final Call.Plan plan;
    private final RecognitionListener listener;
    private PulledStream stream;
    private boolean wasInUtterance;
    private long utterancesAtBoundary;

    Channel(Call.Plan plan, Block.Layout layout, int number, SavedChannel from) {
        this.plan = plan;
        this.number = number;
        listener = plan.listener().of(number);
        stream = open(layout);
        try {
            if (from.state().length > 0) {
                stream.restore(from.state(), checks());
            }
        } catch (IOException e) {
            plan.listener().onStateUnusable();
            stream = open(layout);
        }
        if (stream.input().position() == 0) {
            skipTo(from.frame());
        }
        stream.countUtterancesFrom(from.utterances());
        utterancesAtBoundary = from.utterances();
    }

    int number() {
        return number;
    }

    PulledStream stream() {
        return stream;
    }

    /** Ends the utterance, unless the channel is already there. */
    void skipTo(long frame) {
        if (frame > stream.input().position()) {
            stream.skip(frame - stream.input().position());
            hasReachedBoundary();
        }
    }

    void reportLoss(double startSeconds, double endSeconds) {
        listener.onLoss(new AudioLoss(name(), startSeconds, endSeconds));
    }

    /** Tells whether an utterance or some seconds of silence have ended since the last call, and no other has begun. */
    boolean hasReachedBoundary() {
        boolean isNew = wasInUtterance || stream.utterances() != utterancesAtBoundary;
        wasInUtterance = !stream.isAtBoundary();
        if (!wasInUtterance) {
            utterancesAtBoundary = stream.utterances();
        }
        return isNew && !wasInUtterance;
    }

    SavedChannel save() {
        return new SavedChannel(stream.input().position(), stream.utterances(), stream.save(checks()));
    }

    private PulledStream open(Block.Layout layout) {
        return layout.isSplit()
                ? new PulledStream(plan.engine(), name(), layout.format().withChannels(1), PushedAudio.MIXED, listener)
                : new PulledStream(plan.engine(), name(), layout.format(), number, listener);
    }

    private String name() {
        return plan.listener().streamName(plan.name(), number);
    }

    /** With these, a call that was resumed ends with the same warnings. */
    private Section checks() {
        return new Section(
                "checks",
                true,
                out -> {
                    stream.input().levels().save(out);
                    stream.input().mixer().saveTurns(out);
                },
                in -> {
                    stream.input().levels().restore(in);
                    stream.input().mixer().restoreTurns(in);
                });
    }
}
