package org.sonorant.internal.scoring;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonorant.FinalResult;
import org.sonorant.Revision;
import org.sonorant.internal.manifest.Clip;

/**
 * What was heard in one clip.
 *
 * @param revisions if there are any, they are what is scored
 * @param problem why the audio could not be read to its end; the words that this cost count as deleted
 */
public record ClipScore(
        Clip clip, List<FinalResult> finals, List<Revision> revisions, double audioSeconds, Optional<String> problem) {
    public WordErrors errors() {
        return WordErrors.between(reference(), hypothesis());
    }

    public WordErrors firstPassErrors() {
        return WordErrors.between(reference(), words(finals.stream().map(FinalResult::text)));
    }

    /** Returns the reference as a line of a TRN file. */
    public String referenceTrn() {
        return trn(reference());
    }

    /** Returns the hypothesis as a line of a TRN file. */
    public String hypothesisTrn() {
        return trn(hypothesis());
    }

    private List<String> reference() {
        return ScoringText.words(clip.text());
    }

    private List<String> hypothesis() {
        return words(
                revisions.isEmpty()
                        ? finals.stream().map(FinalResult::text)
                        : revisions.stream().map(Revision::text));
    }

    private static List<String> words(Stream<String> texts) {
        return texts.flatMap(text -> ScoringText.words(text).stream()).toList();
    }

    /** sclite takes the speaker from before the label's first hyphen or underscore. */
    private String trn(List<String> words) {
        String speaker = clip.speaker().isEmpty() ? "unknown" : clip.speaker().replaceAll("[-_\\s()]", ".");
        return String.join(" ", words) + " (" + speaker + "-" + clip.id().replaceAll("[\\s()]", ".") + ")";
    }
}
