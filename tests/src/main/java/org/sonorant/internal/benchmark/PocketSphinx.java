package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonorant.internal.rig.SonorantProcess;

/**
 * PocketSphinx in one pass. Its live cepstral mean carries over from one file to the next, and its tools can't reset
 * it, so each clip gets a process of its own. Its own timer then leaves the repeated loading out.
 */
record PocketSphinx(Path model, Feeding feeding) {
    static final PocketSphinx DEBIAN =
            new PocketSphinx(Path.of("/usr/share/pocketsphinx/model/en-us"), Feeding.COMMAND);

    /** How it gets its audio, on which its errors depend much. */
    enum Feeding {
        /** The library gets 20 ms at a time, and drops none of it as silence. */
        LIBRARY("PocketSphinx, its library fed 20 ms at a time"),
        /** Its tool for microphones, which drops what it takes for silence. CPU times are compared with this. */
        COMMAND("PocketSphinx, `pocketsphinx_continuous`");

        private final String label;

        Feeding(String label) {
            this.label = label;
        }

        String label() {
            return label;
        }

        private List<String> program() {
            return this == COMMAND
                    ? List.of("pocketsphinx_continuous")
                    : List.of(
                            SonorantProcess.ROOT
                                    .resolve("tests/pocketsphinx-library")
                                    .toString(),
                            "-remove_silence",
                            "no");
        }
    }

    // The timer runs from the start of each utterance to its end, so it covers the front end too.
    private static final Pattern DECODING_TIME = Pattern.compile("TOTAL fwdtree (\\d+\\.\\d+) CPU");

    record Decoded(String transcript, double cpuSeconds) {}

    /** Measures a process that loads the model and has nothing to decode. */
    double loadingCpuSeconds(Path scratch) throws IOException, InterruptedException {
        if (!Files.isDirectory(model)) {
            throw new IOException(model + ": no such folder; install pocketsphinx and pocketsphinx-en-us");
        }
        return run(Pcm.briefSilence(scratch), scratch).cpuSeconds();
    }

    Decoded decode(Path audio, Path scratch) throws IOException, InterruptedException {
        Path pcm = Pcm.convert(audio, scratch);
        ChildRun run = run(pcm, scratch);
        Files.delete(pcm);
        Matcher time = DECODING_TIME.matcher(String.join("\n", run.log()));
        if (!time.find()) {
            throw new IOException(audio + ": PocketSphinx logged no decoding time; use version 5prealpha");
        }
        return new Decoded(String.join(" ", run.output()), Double.parseDouble(time.group(1)));
    }

    private ChildRun run(Path pcm, Path scratch) throws IOException, InterruptedException {
        return run(
                pcm,
                List.of(
                        "-lm",
                        model.resolve("en-us.lm.bin").toString(),
                        "-dict",
                        model.resolve("cmudict-en-us.dict").toString()),
                scratch);
    }

    /** The model asks for a batch mean, but the library uses the live one when audio comes in chunks, as here. */
    ChildRun run(Path pcm, List<String> language, Path scratch) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(feeding.program());
        command.addAll(List.of("-hmm", model.resolve("en-us").toString()));
        command.addAll(language);
        command.addAll(List.of("-fwdflat", "no", "-bestpath", "no", "-infile", pcm.toString()));
        return ChildRun.of(command, scratch);
    }
}
