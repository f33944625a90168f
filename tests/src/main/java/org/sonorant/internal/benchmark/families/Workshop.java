package org.sonorant.internal.benchmark.families;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.benchmark.Launcher;
import org.sonorant.internal.benchmark.SpeechSet;
import org.sonorant.internal.bundle.ModelFiles;

/** Trains models with the command, as a user does, on every so manieth clip of AN4. They share their early steps. */
record Workshop(Path an4, Path folder, int step) {
    Workshop onEvery(int otherStep) {
        return new Workshop(an4, folder, otherStep);
    }

    SpeechSet testSet() throws IOException {
        return SpeechSet.read(an4.resolve("test.tsv"), 1);
    }

    /** Takes a family's name and further options. */
    Contestant train(String arguments) throws IOException, InterruptedException {
        Path model = folder.resolve(step + "-" + arguments.replaceAll("\\W+", "-"));
        if (!ModelFiles.holdsModel(model)) {
            System.err.println("benchmark: training " + arguments);
            List<String> command = new ArrayList<>(List.of(
                    "train",
                    manifest().toString(),
                    "--lexicon=" + an4.resolve("an4.dict"),
                    "--lm=" + an4.resolve("an4.arpa"),
                    "--checkpoints=" + folder.resolve("checkpoints"),
                    "--out=" + model,
                    "--family"));
            command.addAll(List.of(arguments.split(" ")));
            Path log = folder.resolve("training.log");
            new ProcessBuilder(Launcher.PLAIN.command(command))
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start()
                    .waitFor();
            // A skipped clip makes the status 1, so the model is what shows success.
            if (!ModelFiles.holdsModel(model)) {
                throw new IOException("training " + arguments + " failed: " + Files.readString(log));
            }
        }
        return new Contestant(model, ModelFiles.at(model).load(), RecognizerOptions.defaults());
    }

    private Path manifest() throws IOException {
        Stream<String> rows = SpeechSet.read(an4.resolve("train.tsv"), step).clips().stream()
                .map(clip -> String.join(
                        "\t", clip.id(), clip.speaker(), clip.audio().toString(), clip.text()));
        return Files.write(
                Files.createDirectories(folder).resolve("train.tsv"),
                Stream.concat(Stream.of("id\tspeaker\taudio\ttext"), rows).toList());
    }
}
