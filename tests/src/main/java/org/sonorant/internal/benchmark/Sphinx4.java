package org.sonorant.internal.benchmark;

import edu.cmu.sphinx.api.Configuration;
import edu.cmu.sphinx.api.Context;
import edu.cmu.sphinx.result.Result;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.sonorant.internal.manifest.Clip;

/** Sphinx4 with its English model and default settings, in a JVM of its own. It prints a line for each file of samples. */
public final class Sphinx4 {
    private static final String MODEL = "resource:/edu/cmu/sphinx/models/en-us/";

    private Sphinx4() {}

    /** Decodes a set in one process, which is charged in full. */
    static Score measure(SpeechSet set, Path scratch) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Sphinx4.class.getName()));
        for (Clip clip : set.clips()) {
            command.add(Pcm.convert(clip.audio(), scratch).toString());
        }
        ChildRun run = ChildRun.of(command, scratch);
        return new Score(set.errors(run.output()), run.cpuSeconds(), 0);
    }

    public static void main(String[] files) throws IOException {
        Configuration configuration = new Configuration();
        configuration.setAcousticModelPath(MODEL + "en-us");
        configuration.setDictionaryPath(MODEL + "cmudict-en-us.dict");
        configuration.setLanguageModelPath(MODEL + "en-us.lm.bin");
        Context context = new Context(configuration);
        // StreamSpeechRecognizer would load the models again for each file.
        edu.cmu.sphinx.recognizer.Recognizer recognizer =
                context.getInstance(edu.cmu.sphinx.recognizer.Recognizer.class);
        recognizer.allocate();
        for (String file : files) {
            try (InputStream samples = Files.newInputStream(Path.of(file))) {
                context.setSpeechSource(samples);
                StringJoiner text = new StringJoiner(" ");
                for (Result result; (result = recognizer.recognize()) != null; ) {
                    // SpeechResult would also build a lattice, which fails on some utterances.
                    text.add(result.getBestResultNoFiller());
                }
                System.out.println(text);
            }
        }
    }
}
