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
    static final List<Peer> ALL = List.of(
            TRANSFORMERS,
            new Peer("faster-whisper", 5, "faster-whisper, int8, its default beam of 5"),
            new Peer("faster-whisper", 1, "faster-whisper, int8, greedy"));

    /** The spoken form of each file's text, and the CPU time without the start. */
    record Result(List<String> texts, double cpuSeconds) {}

    Result run(Peer peer, List<Path> rawFiles) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                python.orElseThrow(),
                SonorantProcess.ROOT.resolve("tests/whisper_peers.py").toString(),
                peer.library(),
                model,
                Integer.toString(peer.beams())));
        rawFiles.forEach(file -> command.add(file.toString()));
        List<String[]> lines = ChildRun.of(command, scratch).output().stream()
                .map(line -> line.split("\t", 2))
                .toList();
        return new Result(
                lines.stream().map(line -> spoken(line[1])).toList(),
                lines.stream().mapToDouble(line -> Double.parseDouble(line[0])).sum());
    }

    /** Reads numerals out, as a revision does. */
    static String spoken(String written) {
        return String.join(" ", new TextNormalizer().words(written));
    }
}
