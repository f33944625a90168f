package org.sonorant.internal.research.diarisation;

/**
 * A part of a recording in which neither chain changes.
 *
 * @param timbre of its speech
 */
public record Segment(
        double startSeconds, double endSeconds, boolean isSpeech, String environment, SpeakerEmbedding timbre) {
    boolean isLike(Segment other) {
        return isSpeech == other.isSpeech && environment.equals(other.environment);
    }

    Segment extendedBy(Segment next) {
        return new Segment(startSeconds, next.endSeconds, isSpeech, environment, timbre.plus(next.timbre));
    }

    public double seconds() {
        return endSeconds - startSeconds;
    }
}
