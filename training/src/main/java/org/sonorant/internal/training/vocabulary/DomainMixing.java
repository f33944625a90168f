package org.sonorant.internal.training.vocabulary;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.ModelWriter;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.language.Interpolation;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.task.Dictionary;
import org.sonorant.internal.training.ngram.NgramSettings;
import org.sonorant.internal.training.ngram.NgramTrainer;

/** Makes a model whose language is a mixture of another's and that of some texts, and which knows the texts' words. */
public final class DomainMixing {
    private static final int ORDER = 3;
    private static final int WORDS_SHOWN = 10;

    private DomainMixing() {}

    public static void run(ModelFiles base, List<Path> texts, double weight, Path out, Consumer<String> progress)
            throws IOException {
        Dictionary dictionary = Dictionary.of(base);
        MissingWords missing = new MissingWords(dictionary.lexicon().words());
        for (Path text : texts) {
            missing.read(text);
        }
        List<String> unlisted = missing.ranked(1);
        Lexicon lexicon = dictionary.lexiconFor(unlisted);
        List<String> unspeakable = unlisted.stream()
                .filter(word -> lexicon.pronunciations(word).isEmpty())
                .toList();
        if (!unspeakable.isEmpty()) {
            progress.accept(
                    unspeakable.size() + " words are left out, as they can't be pronounced from their spelling: "
                            + String.join(", ", unspeakable.subList(0, Math.min(WORDS_SHOWN, unspeakable.size()))));
        }
        NgramModel own = NgramTrainer.train(new NgramSettings(
                texts,
                List.of(),
                ORDER,
                NgramModel.MAX_WORDS,
                Optional.of(Set.copyOf(lexicon.words())),
                Integer.MAX_VALUE,
                progress));
        progress.accept("mixing the two language models");
        NgramModel mixed = base.withWords((unused, tying, language) -> Interpolation.of(language, own, weight));
        try {
            new ModelWriter(out).copyWithWords(base, lexicon, mixed);
        } catch (FileSystemException e) {
            throw Writable.refusal(out, e);
        }
        progress.accept(String.format(
                Locale.ROOT,
                "wrote %s: %,d words, %,d of them with new model-made pronunciations",
                out,
                mixed.words().size(),
                unlisted.size() - unspeakable.size()));
    }
}
