package org.sonorant.internal.scoring;

import java.util.List;
import java.util.Optional;
import org.sonorant.FinalResult;
import org.sonorant.internal.manifest.Clip;

/**
 * What was heard in one clip.
 *
 * @param problem why the audio could not be read to its end; the words that this cost count as deleted
 */
public record ClipScore(Clip clip, List<FinalResult> finals, double audioSeconds, Optional<String> problem) {
    public WordErrors errors() {
        return WordErrors.between(reference(), hypothesis());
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
        return finals.stream()
                .flatMap(result -> ScoringText.words(result.text()).stream())
                .toList();
    }

    /** sclite takes the speaker from before the label's first hyphen or underscore. */
    private String trn(List<String> words) {
        String speaker = clip.speaker().isEmpty() ? "unknown" : clip.speaker().replaceAll("[-_\\s()]", ".");
        return String.join(" ", words) + " (" + speaker + "-" + clip.id().replaceAll("[\\s()]", ".") + ")";
    }
}
