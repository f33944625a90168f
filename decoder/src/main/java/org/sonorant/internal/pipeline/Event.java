package org.sonorant.internal.pipeline;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonorant.AudioLoss;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.PendingRevision;
import org.sonorant.RecognitionListener;
import org.sonorant.Rejection;
import org.sonorant.Spot;
import org.sonorant.Word;

/** A slot of the ring between the search and the listener. */
final class Event {
    private @Nullable Object value;

    /** Returns a listener that puts what it hears on a ring. */
    static RecognitionListener writerTo(Ring<Event> ring) {
        return new RecognitionListener() {
            @Override
            public void onWord(Word word) {
                ring.claim().value = word;
            }

            @Override
            public void onPartial(PartialResult result) {
                ring.claim().value = result;
            }

            @Override
            public void onFinal(FinalResult result) {
                ring.claim().value = result;
            }

            @Override
            public void onPendingRevision(PendingRevision pending) {
                ring.claim().value = pending;
            }

            @Override
            public void onSpot(Spot spot) {
                ring.claim().value = spot;
            }

            @Override
            public void onRejection(Rejection rejection) {
                ring.claim().value = rejection;
            }

            @Override
            public void onWarning(String line) {
                ring.claim().value = line;
            }

            @Override
            public void onLoss(AudioLoss loss) {
                ring.claim().value = loss;
            }
        };
    }

    /** Returns what is to be revised, if that is what it holds, and lets go of its audio. */
    Optional<PendingRevision> takePending() {
        if (value instanceof PendingRevision pending) {
            value = null;
            return Optional.of(pending);
        }
        return Optional.empty();
    }

    void deliverTo(RecognitionListener listener) {
        if (value instanceof Word word) {
            listener.onWord(word);
        } else if (value instanceof PartialResult partial) {
            listener.onPartial(partial);
        } else if (value instanceof FinalResult result) {
            listener.onFinal(result);
        } else if (value instanceof Spot spot) {
            listener.onSpot(spot);
        } else if (value instanceof Rejection rejection) {
            listener.onRejection(rejection);
        } else if (value instanceof String warning) {
            listener.onWarning(warning);
        } else if (value instanceof AudioLoss loss) {
            listener.onLoss(loss);
        }
    }
}
