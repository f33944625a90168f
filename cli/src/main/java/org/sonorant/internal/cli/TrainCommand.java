package org.sonorant.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.lexicon.LexiconText;
import org.sonorant.internal.training.corpus.Clip;
import org.sonorant.internal.training.corpus.Corpora;
import org.sonorant.internal.training.output.TrainingFolders;
import org.sonorant.internal.training.recipe.Dynamics;
import org.sonorant.internal.training.recipe.LoadingTying;
import org.sonorant.internal.training.recipe.ModelShape;
import org.sonorant.internal.training.recipe.Plan;
import org.sonorant.internal.training.recipe.Recipe;
import org.sonorant.internal.training.recipe.Tandem;
import org.sonorant.internal.training.recipe.TrainingLog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        description = "Train a model from a manifest. Run it again to resume.",
        footer = {
            "%nExample:",
            "  sonorant train train.tsv --family fahmm --lexicon words.dict --lm lm.bin \\",
            "      --out model"
        })
final class TrainCommand implements Subcommand {
    @Parameters(
            paramLabel = "MANIFEST",
            description = "A TSV file with the columns id, speaker, audio and text; or a folder or list of "
                    + "LibriSpeech or Common Voice. A whole release stands for its train part.")
    Path manifest = Path.of("");

    @Option(names = "--family", paramLabel = "NAME", description = "fahmm (the default), hmm, slds or ssm.")
    String family = "fahmm";

    @Option(names = "--lexicon", required = true, paramLabel = "FILE", description = "Pronunciations, as in CMUdict.")
    Path lexiconFile = Path.of("");

    @Option(names = "--lm", required = true, paramLabel = "FILE", description = "An n-gram, binary or ARPA.")
    Path languageFile = Path.of("");

    @Option(names = "--out", required = true, paramLabel = "FOLDER", description = "Where to write the model.")
    Path out = Path.of("");

    @Option(
            names = "--checkpoints",
            paramLabel = "FOLDER",
            description = "Keep checkpoints here. Default: inside --out, until the model is written.")
    @Nullable
    Path checkpoints;

    @Option(
            names = "--states",
            paramLabel = "N",
            description = "The most tied states. Default: by the hours of speech.")
    int states = ModelShape.BY_DATA;

    @Option(
            names = "--gaussians",
            paramLabel = "N",
            description = "About how many Gaussians in all. Default: by the hours of speech.")
    int gaussians = ModelShape.BY_DATA;

    @Option(names = "--factors", paramLabel = "K", description = "The dimension of a FAHMM's state space.")
    @Nullable
    Integer factors;

    @Option(
            names = "--factor-components",
            paramLabel = "N",
            description = "The size of each state's mixture in that space.")
    @Nullable
    Integer factorComponents;

    @Option(
            names = "--loadings",
            paramLabel = "TYING",
            description = "Which states share a loading matrix: global, class or state.")
    @Nullable
    LoadingTying loadings;

    @Option(
            names = "--from",
            paramLabel = "MODEL",
            description = "Start from a finished model, with its features and states, instead of from nothing.")
    @Nullable
    Path from;

    @Option(
            names = "--mmi",
            paramLabel = "N",
            description = "Discriminative updates of the means, each on about 4.5 hours. Default: 0.")
    int mmiUpdates;

    @Mixin
    FeatureOptions featureOptions = new FeatureOptions();

    @Mixin
    DynamicsOptions dynamicsOptions = new DynamicsOptions();

    @Override
    public int run(Console console) throws IOException {
        ModelShape shape = UsageException.checking(this::shape);
        Optional<Dynamics> dynamics = UsageException.checking(this::dynamics);
        Optional<Tandem> tandem = featureOptions.tandem();
        List<Clip> clips = Corpora.read(manifest, Corpora.Part.TRAIN);
        Lexicon lexicon = LexiconText.read(lexiconFile);
        NgramModel language = NgramModel.load(languageFile);
        if (language.words().stream()
                .allMatch(word -> lexicon.pronunciations(word).isEmpty())) {
            throw new IOException(
                    languageFile + ": none of its words is in " + lexiconFile + "; give files that match");
        }
        Optional<Model> start = start(lexicon, tandem.isPresent(), dynamics.isPresent());
        Plan plan = UsageException.checking(() -> new Plan(shape, start, tandem, mmiUpdates, dynamics));
        TrainingFolders folders = TrainingFolders.prepare(out, Optional.ofNullable(checkpoints));
        Log log = new Log(console);
        folders.finish(Recipe.train(clips, lexicon, language, plan, folders.checkpoints(), log), family);
        console.message("wrote " + out + (log.skipped == 0 ? "" : "; clips skipped: " + log.skipped));
        return log.skipped == 0 ? DONE : FAILED;
    }

    private Optional<Model> start(Lexicon lexicon, boolean learnsFeatures, boolean addsDynamics) throws IOException {
        if (from == null) {
            return Optional.empty();
        }
        Model model = ModelFiles.at(from).load();
        if (!(model.acoustic() instanceof Fahmm acoustic)) {
            throw new IOException(from + ": its default acoustic model has dynamics; start from a fahmm or an hmm");
        }
        if (!model.lexicon().phones().equals(lexicon.phones())) {
            throw new IOException(from + ": its phones are not those of " + lexiconFile + "; give files that match");
        }
        if (featureOptions.asksForCepstra() && model.frontEnd().network().isPresent()) {
            throw new UsageException(from + " has learned features; drop --from or --features");
        }
        if (!learnsFeatures && states != ModelShape.BY_DATA) {
            throw new UsageException("--from keeps the model's states; drop --states");
        }
        if (!learnsFeatures && addsDynamics) {
            if (gaussians != ModelShape.BY_DATA || factors != null || loadings != null) {
                throw new UsageException(
                        "the dynamics go on the FAHMM of --from; drop --gaussians, --factors and --loadings");
            }
            if (acoustic.factorCount() == 0
                    || acoustic.states().stream()
                            .anyMatch(state -> state.factors().size() > 1)) {
                throw new IOException(from + ": dynamics need a fahmm with one factor component; train one first");
            }
        }
        return Optional.of(model);
    }

    private Optional<Dynamics> dynamics() {
        if (family.equals("slds") || family.equals("ssm")) {
            if (factorComponents != null && factorComponents > 1) {
                throw new UsageException("a hidden state with dynamics has one component; drop --factor-components");
            }
            return Optional.of(dynamicsOptions.dynamics(family.equals("ssm")));
        }
        if (dynamicsOptions.anyGiven()) {
            throw new UsageException(
                    "--order, --memory, --refit, --realign and --iterations need --family slds or ssm");
        }
        return Optional.empty();
    }

    private ModelShape shape() {
        ModelShape usual =
                switch (family) {
                    case "fahmm", "slds", "ssm" -> ModelShape.FAHMM;
                    case "hmm" -> ModelShape.HMM;
                    default ->
                        throw new UsageException("there is no family '" + family + "', only fahmm, hmm, slds and ssm");
                };
        if (usual.factors() == 0 && (factors != null || factorComponents != null || loadings != null)) {
            throw new UsageException("--factors, --factor-components and --loadings need a family other than hmm");
        }
        if (factors != null && factors < 1) {
            throw new UsageException("--factors must be at least 1; a model without factors is --family hmm");
        }
        if (states < 0 || gaussians < 0) {
            throw new UsageException("--states and --gaussians can't be negative");
        }
        return new ModelShape(
                states,
                gaussians,
                Objects.requireNonNullElse(factors, usual.factors()),
                Objects.requireNonNullElse(factorComponents, usual.factorComponents()),
                Objects.requireNonNullElse(loadings, usual.loadings()));
    }

    private static final class Log implements TrainingLog {
        private final Console console;
        private int skipped;

        Log(Console console) {
            this.console = console;
        }

        @Override
        public void progress(String line) {
            console.message(line);
        }

        @Override
        public void skipped(String clipId, String reason) {
            skipped++;
            console.message("skipped " + clipId + ": " + reason);
        }
    }
}
