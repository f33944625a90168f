package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sonorant.internal.rig.SonorantProcess;
import org.sonorant.internal.spoken.TextNormalizer;

/** Runs a Whisper model through faster-whisper, greedily in int8. */
record WhisperPeers(String python, String model, Path scratch) {
    /** Runs it on a growing buffer after each step, or with a step of 0 once on each whole file. */
    List<TimedTranscript> timed(double stepSeconds, List<Path> rawFiles) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                python,
                SonorantProcess.ROOT.resolve("tests/whisper_peers.py").toString(),
                model,
                Double.toString(stepSeconds)));
        rawFiles.forEach(file -> command.add(file.toString()));
        return ChildRun.of(command, scratch).output().stream()
                .map(WhisperPeers::parse)
                .toList();
    }

    private static TimedTranscript parse(String line) {
        String[] cells = line.split("\t", -1);
        List<TimedTranscript.Piece> pieces = new ArrayList<>();
        for (int cell = 1; cell < cells.length; cell += 2) {
            pieces.add(new TimedTranscript.Piece(Double.parseDouble(cells[cell]), spoken(cells[cell + 1])));
        }
        return new TimedTranscript(Double.parseDouble(cells[0]), pieces);
    }

    /** Reads numerals out, as a revision does. */
    private static String spoken(String written) {
        return String.join(" ", new TextNormalizer().words(written));
    }
}
