package org.sonorant.internal.formats;

import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Revision;
import org.sonorant.SpeechStart;
import org.sonorant.Spot;
import org.sonorant.Word;

/** The text of one stream's results, piece by piece, so that it can be written as they come. */
public interface Document {
    /** Returns what comes before all finals. */
    default String head() {
        return "";
    }

    /** Returns whole lines, or nothing yet. */
    String add(FinalResult result);

    /** Returns a revision's lines, which in most formats stand in its final's place. */
    default String add(Revision revision) {
        return add(revision.asFinal());
    }

    /** Takes a word that has become stable. */
    default void add(Word word) {}

    /** Returns a partial's line, or nothing if the format has no place for one. */
    default String add(PartialResult result) {
        return "";
    }

    /** Returns the line for speech that has started or is cancelled, or nothing if the format has no place for one. */
    default String add(SpeechStart speech, boolean hasStarted) {
        return "";
    }

    /** Returns a spot's line, or nothing if the format has no place for one. */
    default String add(Spot spot) {
        return "";
    }

    /** Returns what comes after all finals. */
    default String tail() {
        return "";
    }
}
