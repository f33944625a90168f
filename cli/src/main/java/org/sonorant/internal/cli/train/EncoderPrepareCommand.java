package org.sonorant.internal.cli.train;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.training.corpus.Corpora;
import org.sonorant.internal.training.corpus.NoiseFiles;
import org.sonorant.internal.training.encoder.AlignedCorpus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "prepare",
        description = "Align clips, and write them as the encoder's training reads them.",
        footer = {"%nExample:", "  sonorant encoder prepare train.tsv --noise noises --out corpus"})
final class EncoderPrepareCommand implements Subcommand {
    @Parameters(arity = "1..*", paramLabel = "MANIFEST", description = "Clips with their text, as for train.")
    List<Path> manifests = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "FOLDER", description = "Takes 115 MB an hour of speech.")
    Path out = Path.of("");

    @Option(names = "--noise", paramLabel = "FOLDER", description = "Recordings without speech, to mix in.")
    @Nullable
    Path noise;

    @Option(
            names = "--from",
            paramLabel = "MODEL",
            description =
                    "Aligns the clips. One with an encoder also gives the tied states. Default: the English model.")
    @Nullable
    Path from;

    @Override
    public int run(Console console) throws IOException {
        List<Clip> clips = new ArrayList<>();
        for (Path manifest : manifests) {
            clips.addAll(Corpora.read(manifest, Corpora.Part.TRAIN));
        }
        List<Path> noises = noise == null ? List.of() : NoiseFiles.in(noise);
        ModelFiles files = ModelFiles.named(from);
        ConsoleLog log = new ConsoleLog(console);
        AlignedCorpus corpus = AlignedCorpus.of(files, log);
        Writable.requireFolder(out);
        corpus.write(clips, noises, Files.createDirectories(out));
        return log.finish(out);
    }
}
