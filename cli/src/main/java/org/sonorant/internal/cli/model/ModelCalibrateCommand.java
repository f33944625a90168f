package org.sonorant.internal.cli.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.bundle.Calibration;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.ModelWriter;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.options.ThreadsOption;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.training.confidence.ConfidenceFit;
import org.sonorant.internal.training.corpus.Corpora;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "calibrate",
        description = "Fit a model's confidence to transcribed speech that it was not trained on.",
        footer = {"%nExample:", "  sonorant model calibrate my-model held-out.tsv"})
final class ModelCalibrateCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "FOLDER", description = "The model. Each of its acoustic models is fitted.")
    Path folder = Path.of("");

    @Parameters(index = "1", paramLabel = "MANIFEST", description = "The speech: a thousand words or more.")
    Path manifest = Path.of("");

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Override
    public int run(Console console) throws IOException, InterruptedException {
        int threadCount = threads.count();
        ModelFiles files = ModelFiles.at(folder);
        List<Clip> clips = Corpora.read(manifest, Corpora.Part.DEV);
        Writable.requireFolder(folder);
        for (String name : files.acousticNames()) {
            List<ConfidenceFit.Sample> samples = ConfidenceFit.collect(
                    Engine.load(files, RecognizerOptions.defaults().withAcoustic(name)), clips, threadCount);
            Calibration.Fitted fitted = ConfidenceFit.fit(samples)
                    .orElseThrow(() -> new IOException(manifest + ": fewer than " + ConfidenceFit.LEAST_OF_EACH
                            + " words were right, or wrong; give more speech"));
            new ModelWriter(folder).writeCalibration(fitted, name);
            console.result(String.format(
                    Locale.ROOT,
                    "%s: normalised cross entropy %.3f on these %,d words",
                    name,
                    ConfidenceFit.normalisedCrossEntropy(fitted, samples),
                    samples.size()));
        }
        return DONE;
    }
}
