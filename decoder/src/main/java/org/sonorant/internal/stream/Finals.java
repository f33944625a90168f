package org.sonorant.internal.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonorant.Alternative;
import org.sonorant.FinalResult;
import org.sonorant.RecognitionListener;
import org.sonorant.internal.bundle.Calibration;
import org.sonorant.internal.search.NBest;
import org.sonorant.internal.search.Search;
import org.sonorant.internal.search.StablePrefix;
import org.sonorant.internal.speakers.SpeakerTracker;
import org.sonorant.internal.task.Task;
import org.sonorant.internal.written.Ending;

/** Makes the final of an utterance that has ended, with its speakers, or rejects it. It also warns of speech that may not be English. */
final class Finals {
    private static final Optional<List<String>> NO_TAGS = Optional.of(List.of());

    private final Engine engine;
    private final Search search;
    private final StablePrefix prefix;
    private final Utterances utterances;
    private final LanguageCheck language = new LanguageCheck();
    private final @Nullable SpeakerTracker voices;
    private int lastSpeaker;

    Finals(Engine engine, Search search, StablePrefix prefix, Utterances utterances) {
        this.engine = engine;
        this.search = search;
        this.prefix = prefix;
        this.utterances = utterances;
        int speakers = engine.options().speakers();
        voices = speakers == 0 ? null : new SpeakerTracker(engine.sampleRate(), speakers);
        if (engine.options().alternatives() > 0) {
            search.keepWordEnds();
        }
    }

    void hear(long position, float[] samples, int offset, int length) {
        if (voices != null) {
            voices.hear(position, samples, offset, length);
        }
    }

    /** Says that no later word starts before a position. */
    void forgetBefore(long position) {
        if (voices != null) {
            voices.forgetBefore(position);
        }
    }

    /** Sends and returns the final, if there are words. After a cut, it has only those that are stable. */
    Optional<Utterances.Finished> send(double audioSeconds, Ending ending, boolean isCut) {
        Optional<List<String>> tags = tagsOfEnding();
        if (tags.isEmpty()) {
            prefix.abandon();
            utterances.reject(audioSeconds);
            return Optional.empty();
        }
        int wanted = engine.options().alternatives();
        List<NBest.Wording> wordings = wanted == 0 || search.frames() == 0 ? List.of() : NBest.of(search);
        Optional<String> environment = search.environment();
        int leftOut = isCut ? prefix.abandon() : prefix.finish();
        if (isCut) {
            wordings = Alternatives.upTo(wordings, leftOut + utterances.stable().size());
        }
        List<Alternative> alternatives = Alternatives.of(wordings, leftOut, utterances.task(), wanted);
        return utterances.finish(audioSeconds, tags.get(), alternatives, environment, speakers(), ending);
    }

    /** Only a confidence that was calibrated can tell. */
    void checkLanguage(FinalResult result, RecognitionListener listener) {
        if (engine.model().calibration() instanceof Calibration.Fitted
                && engine.isLearnedDictation(utterances.task())
                && language.isDueAfter(result.words())) {
            listener.onWarning(result.stream() + ": " + LanguageCheck.WARNING);
        }
    }

    List<Section> sections() {
        List<Section> sections =
                new ArrayList<>(List.of(new Section("language", true, language::save, language::restore)));
        if (voices != null) {
            sections.add(new Section("voices", true, voices::save, voices::restore));
            sections.add(new Section(
                    "last speaker", true, out -> out.writeInt(lastSpeaker), in -> lastSpeaker = in.readInt()));
        }
        return sections;
    }

    /** Labels the stable words, and ends the sentence that another speaker has left open. */
    private int[] speakers() {
        if (voices == null || utterances.stable().isEmpty()) {
            return new int[0];
        }
        int[] speakers = voices.label(utterances.stable());
        if (speakers[0] != lastSpeaker) {
            utterances.written().endSentence();
        }
        lastSpeaker = speakers[speakers.length - 1];
        return speakers;
    }

    /** Returns nothing if the grammar does not allow what was said. */
    private Optional<List<String>> tagsOfEnding() {
        Task task = utterances.task();
        if (task.grammar().isEmpty() || search.frames() == 0) {
            return NO_TAGS;
        }
        List<String> words = new ArrayList<>();
        prefix.endingWords(word -> words.add(task.graph().words().get(word)));
        return words.isEmpty() ? NO_TAGS : task.grammar().get().tagsOf(words);
    }
}
