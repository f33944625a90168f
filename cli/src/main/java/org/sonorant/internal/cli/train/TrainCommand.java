package org.sonorant.internal.cli.train;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.family.Family;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.lexicon.LexiconText;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.training.corpus.Corpora;
import org.sonorant.internal.training.family.Extension;
import org.sonorant.internal.training.output.TrainingFolders;
import org.sonorant.internal.training.recipe.ModelShape;
import org.sonorant.internal.training.recipe.Plan;
import org.sonorant.internal.training.recipe.Recipe;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "train",
        description = "Train a model from a manifest. Run it again to resume.",
        footer = {
            "%nExample:",
            "  sonorant train train.tsv --family fahmm --lexicon words.dict --lm lm.bin \\",
            "      --out model"
        })
public final class TrainCommand implements Subcommand {
    @Parameters(
            paramLabel = "MANIFEST",
            description = "A TSV file with the columns id, speaker, audio and text; or a folder or list of "
                    + "LibriSpeech or Common Voice. A whole release stands for its train part.")
    Path manifest = Path.of("");

    @Option(
            names = "--lexicon",
            required = true,
            paramLabel = "FILE",
            description = "Pronunciations, as in CMUdict. Required.")
    Path lexiconFile = Path.of("");

    @Option(
            names = "--lm",
            required = true,
            paramLabel = "FILE",
            description = "The language model: an n-gram, binary or ARPA. Required.")
    Path languageFile = Path.of("");

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FOLDER",
            description = "Where to write the model. Required.")
    Path out = Path.of("");

    @Option(
            names = "--checkpoints",
            paramLabel = "FOLDER",
            description = "Keep checkpoints here. Default: inside --out, until the model is written.")
    @Nullable
    Path checkpoints;

    @Mixin
    FamilyOptions familyOptions = new FamilyOptions();

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public int run(Console console) throws IOException {
        Family family = familyOptions.family(spec.commandLine().getParseResult().matchedOptions().stream()
                .map(OptionSpec::longestName)
                .toList());
        ModelShape shape = UsageException.checking(family.shape());
        Optional<Extension> extension = extensionOf(family);
        List<Clip> clips = Corpora.read(manifest, Corpora.Part.TRAIN);
        Lexicon lexicon = LexiconText.read(lexiconFile);
        NgramModel language = NgramModel.load(languageFile);
        if (language.words().stream()
                .allMatch(word -> lexicon.pronunciations(word).isEmpty())) {
            throw new IOException(
                    languageFile + ": none of its words is in " + lexiconFile + "; give files that match");
        }
        Plan plan = new Plan(shape, extension);
        TrainingFolders folders = TrainingFolders.prepare(out, Optional.ofNullable(checkpoints));
        ConsoleLog log = new ConsoleLog(console);
        folders.finish(Recipe.train(clips, lexicon, language, plan, folders.checkpoints(), log), family.label());
        return log.finish(out);
    }

    private static Optional<Extension> extensionOf(Family family) throws IOException {
        try {
            return family.lastStep().get();
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }
}
