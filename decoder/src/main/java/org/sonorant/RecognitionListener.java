package org.sonorant;

import java.util.function.Consumer;

/** Hears the events of one stream, in order and one at a time. */
public interface RecognitionListener {
    /** Returns a listener that takes each word exactly once, as it becomes stable. */
    static RecognitionListener ofWords(Consumer<Word> words) {
        return new RecognitionListener() {
            @Override
            public void onWord(Word word) {
                words.accept(word);
            }
        };
    }

    /** Returns a listener that takes each finished utterance. */
    static RecognitionListener ofFinals(Consumer<FinalResult> finals) {
        return new RecognitionListener() {
            @Override
            public void onFinal(FinalResult result) {
                finals.accept(result);
            }
        };
    }

    /** Returns a listener that takes each revision. */
    static RecognitionListener ofRevisions(Consumer<Revision> revisions) {
        return new RecognitionListener() {
            @Override
            public void onRevision(Revision revision) {
                revisions.accept(revision);
            }
        };
    }

    /** Hears that speech has begun, before the utterance's first partial. A final follows, or else a cancellation. */
    default void onSpeechStarted(SpeechStart start) {}

    /** Hears, at a later time in the audio, that what had started gives no final after all. */
    default void onSpeechCancelled(SpeechStart start) {}

    /** Takes each word exactly once, before the first partial or final that shows it as stable. */
    default void onWord(Word word) {}

    /** Hears that the stable or the pending words changed. Pending words that come to nothing end in an empty one. */
    default void onPartial(PartialResult result) {}

    /** Hears that an utterance ended. Silence and noise yield none. */
    default void onFinal(FinalResult result) {}

    /** Hears the second pass's words for a final, if the recogniser {@linkplain Recognizer#withRefiner has one}. */
    default void onRevision(Revision revision) {}

    /**
     * Revises the final that a {@link RecognitionStream} has just sent, on the stream's thread. Override it to do that on
     * a thread of your own. A {@link Transcription} has such a thread, and calls only {@link #onRevision}.
     */
    default void onPendingRevision(PendingRevision pending) {
        onRevision(pending.revise());
    }

    /** Hears of a phrase that was looked for, as soon as its last word is stable. */
    default void onSpot(Spot spot) {}

    /** Hears that an utterance was outside the grammar. It yields no word and no final. */
    default void onRejection(Rejection rejection) {}

    /**
     * Hears, in one line that starts with the stream's name, that its words are in doubt, as when the speech may not be
     * English. Unless this is overridden, the JDK's logger is told.
     */
    default void onWarning(String line) {
        System.getLogger(RecognitionListener.class.getName()).log(System.Logger.Level.WARNING, line);
    }

    /** Hears that live audio was dropped. The utterance before it has ended, and later times stay true. */
    default void onLoss(AudioLoss loss) {}
}
