package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sonorant.internal.rig.SonorantProcess;
import org.sonorant.internal.spoken.TextNormalizer;

/** Runs a Whisper model by the Python libraries that people use for it, if there is a Python that has them. */
record WhisperPeers(Optional<String> python, String model, Path scratch) {
    /** A library with a width of its beam. */
    record Peer(String library, int beams, String label) {}

    static final Peer TRANSFORMERS = new Peer("transformers", 1, "`transformers`, float32, greedy");
    static final Peer FASTEST = new Peer("faster-whisper", 1, "faster-whisper, int8, greedy");
    static final List<Peer> ALL = List.of(
            TRANSFORMERS, new Peer("faster-whisper", 5, "faster-whisper, int8, its default beam of 5"), FASTEST);

    /** The spoken form of each file's text, and the CPU time without the start. */
    record Result(List<String> texts, double cpuSeconds) {}

    Result run(Peer peer, List<Path> rawFiles) throws IOException, InterruptedException {
        List<TimedTranscript> heard = timed(peer, 0, rawFiles);
        return new Result(
                heard.stream().map(TimedTranscript::text).toList(),
                heard.stream().mapToDouble(TimedTranscript::cpuSeconds).sum());
    }

    /** Runs it on a growing buffer after each step, or with a step of 0 once on each whole file. */
    List<TimedTranscript> timed(Peer peer, double stepSeconds, List<Path> rawFiles)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                python.orElseThrow(),
                SonorantProcess.ROOT.resolve("tests/whisper_peers.py").toString(),
                peer.library(),
                model,
                Integer.toString(peer.beams()),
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
    static String spoken(String written) {
        return String.join(" ", new TextNormalizer().words(written));
    }
}
