package org.sonorant.internal.research.diarisation;

/**
 * A part of a recording in which neither chain changes.
 *
 * @param embedding of its speech
 */
public record Segment(
        double startSeconds, double endSeconds, boolean isSpeech, String environment, SpeakerEmbedding embedding) {
    boolean isLike(Segment other) {
        return isSpeech == other.isSpeech && environment.equals(other.environment);
    }

    Segment extendedBy(Segment next) {
        return new Segment(startSeconds, next.endSeconds, isSpeech, environment, embedding.plus(next.embedding));
    }

    public double seconds() {
        return endSeconds - startSeconds;
    }
}
