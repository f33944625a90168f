package org.sonorant.internal.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A model that knows only the words of the sample, from which it is trained in seconds. It loads and decodes in next to no
 * time, and so serves where only the sameness of words matters.
 */
public final class SmallModel {
    /** A Whisper model with random weights, which is as quick. */
    public static final Path WHISPER = SonorantProcess.ROOT.resolve("refiner/src/test/resources/small-whisper");

    private static final String WORDS = "the weather is very good this morning";
    private static final int[] RATES = {16_000, 8000, 22_050};
    private static final int COPIES = 18;
    private static final Path FOLDER = SonorantProcess.ROOT.resolve("tests/target/small-model");

    private SmallModel() {}

    /** Returns its folder, and trains it unless this build has done so. */
    public static Path folder() throws IOException, InterruptedException {
        if (!Files.exists(FOLDER)) {
            Path trained = train(Files.createTempDirectory(Files.createDirectories(FOLDER.getParent()), "training"));
            try {
                Files.move(trained, FOLDER, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                // Another JVM of the same build may have been first.
                if (!Files.exists(FOLDER)) {
                    throw e;
                }
            }
        }
        return FOLDER;
    }

    private static Path train(Path folder) throws IOException, InterruptedException {
        Path text = Files.writeString(folder.resolve("text.txt"), WORDS + "\n");
        Path lexicon = Files.write(
                folder.resolve("words.dict"),
                Stream.of(WORDS.split(" "))
                        .map(word -> word + word.toUpperCase(Locale.ROOT).replaceAll("[A-Z]", " $0"))
                        .toList());
        List<String> rows = new ArrayList<>(List.of("id\tspeaker\taudio\ttext"));
        for (int copy = 0; copy < COPIES; copy++) {
            Files.write(
                    folder.resolve(copy + ".wav"),
                    Call.ofSample(new Random(1000L * copy), RATES[copy % RATES.length])
                            .wav());
            rows.add(copy + "\tsample\t" + copy + ".wav\t" + WORDS);
        }
        Path manifest = Files.write(folder.resolve("train.tsv"), rows);
        Path language = folder.resolve("lm.bin");
        Path model = folder.resolve("model");
        run(folder, "lm", text.toString(), "--order=1", "--out=" + language);
        run(
                folder,
                "train",
                manifest.toString(),
                "--family=hmm",
                "--lexicon=" + lexicon,
                "--lm=" + language,
                "--out=" + model);
        return model;
    }

    private static void run(Path folder, String... arguments) throws IOException, InterruptedException {
        try (SonorantProcess process = new SonorantProcess(folder, SonorantProcess.FRUGAL, List.of(arguments))) {
            process.awaitSuccess();
        }
    }
}
