package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.latency.report.LineChart;
import org.sonorant.internal.manifest.Manifest;

/** The delays in audio time and the errors at several longest lags. */
record LagSweep(Path manifest, Path scratch) {
    private static final List<Long> LAGS_MILLIS =
            List.of(300L, 600L, 900L, RecognizerOptions.defaults().maxLag().toMillis(), 3000L);

    /** Prints a table, and returns the plot of errors against the lag. */
    LineChart run(Consumer<String> out) throws IOException, InterruptedException {
        out.accept("| `--max-lag` | WER | stable, p50 | stable, p95 | shown, p50 | final, p50 | rewrites |");
        out.accept("| --- | --- | --- | --- | --- | --- | --- |");
        List<LineChart.Point> points = new ArrayList<>();
        String streams = Integer.toString(
                Math.min(Manifest.read(manifest).size(), Runtime.getRuntime().availableProcessors()));
        for (long lag : LAGS_MILLIS) {
            LatencyRun run = LatencyRun.of(
                    List.of("--unpaced", "--streams", streams, "--max-lag", Long.toString(lag), manifest.toString()),
                    scratch);
            out.accept(String.format(
                    Locale.ROOT,
                    "| %d | %.2f%% | %.0f | %.0f | %.0f | %.0f | %.2f |",
                    lag,
                    run.figure("wer_percent"),
                    run.millis("stable.audio", "p50"),
                    run.millis("stable.audio", "p95"),
                    run.millis("shown.audio", "p50"),
                    run.millis("final.audio", "p50"),
                    run.figure("rewrites")));
            points.add(new LineChart.Point((double) lag, run.figure("wer_percent"), Long.toString(lag)));
        }
        return LineChart.of(
                "Errors against the longest lag",
                "--max-lag (ms)",
                "WER (%)",
                List.of(new LineChart.Line("default beam", points)));
    }
}
