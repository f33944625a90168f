package org.sonorant.internal.cli.latency;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.Recognizer;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.kafka.KafkaOptions;
import org.sonorant.internal.cli.kafka.LocalBroker;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.output.Format;
import org.sonorant.internal.cli.output.OutputFile;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.kafka.client.Clients;
import org.sonorant.internal.latency.measure.Gate;
import org.sonorant.internal.latency.measure.Outcome;
import org.sonorant.internal.latency.measure.Quantity;
import org.sonorant.internal.latency.replay.KafkaRoute;
import org.sonorant.internal.latency.replay.PipelineRoute;
import org.sonorant.internal.latency.replay.Replay;
import org.sonorant.internal.latency.replay.ReplayPlan;
import org.sonorant.internal.latency.replay.Route;
import org.sonorant.internal.latency.replay.Script;
import org.sonorant.internal.latency.replay.ServerRoute;
import org.sonorant.internal.latency.report.Baseline;
import org.sonorant.internal.latency.report.HtmlReport;
import org.sonorant.internal.latency.report.JsonReport;
import org.sonorant.internal.latency.report.Report;
import org.sonorant.internal.latency.report.Setup;
import org.sonorant.internal.latency.report.SweepReport;
import org.sonorant.internal.latency.report.TextReport;
import org.sonorant.internal.options.Recognizers;
import org.sonorant.internal.server.ServerSettings;
import org.sonorant.internal.server.SpeechServer;
import org.sonorant.internal.server.session.Limits;
import org.sonorant.internal.stream.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "latency",
        description = "Replay recordings at speaking pace, and measure how soon the words come.",
        footer = {
            "%nA list for --model, --mode, --ending-pause, --max-lag or --beam compares its values.",
            "%nExamples:",
            "  sonorant latency clips.tsv --mode fast,balanced --report sweep.html",
            "  sonorant latency talk.wav --report latency.html",
            "  sonorant latency clips.tsv --capacity --fail-above stable.p95=1s"
        })
public final class LatencyCommand implements Subcommand {
    // With less, a trial would end before a slight overload shows.
    private static final double CAPACITY_SECONDS = 15;
    private static final double WARM_UP_SECONDS = 5;
    private static final double KAFKA_WARM_UP_SECONDS = 30;
    private static final double LONGEST_SECONDS = 86_400;

    enum Via {
        PIPELINE,
        KAFKA,
        SERVER
    }

    @Mixin
    ScriptOptions inputs = new ScriptOptions();

    @Option(names = "--streams", paramLabel = "N", description = "How many streams play at once. Default: 1.")
    int streams = 1;

    @Option(names = "--chunk", paramLabel = "MS", description = "How much audio arrives at a time. Default: 20.")
    long chunkMillis = 20;

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            description = "Repeat the recordings for at least this long. Default: 0, or 15 with --capacity.")
    @Nullable
    Double seconds;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "First decode at full speed for this long, for the JIT. Default: 5, or 30 via Kafka.")
    @Nullable
    Double warmUpSeconds;

    @Option(names = "--unpaced", description = "Go at full speed, and measure audio time only.")
    boolean unpaced;

    @Option(
            names = "--via",
            paramLabel = "NAME",
            description =
                    "pipeline, server, or kafka: through a broker of its own unless one is named. Default: kafka if one is.")
    @Nullable
    Via via;

    @Option(
            names = "--fail-above",
            paramLabel = "NAME=LIMIT",
            description =
                    "Exit with 1 above a limit, such as stable.p95=900ms, rewrites=1 or wer=20%%. Repeat it for more.")
    List<String> limits = new ArrayList<>();

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description =
                    "An earlier run's JSON, to show beside this one. A limit such as stable.p95=+50ms counts from it.")
    @Nullable
    Path baseline;

    @Option(names = "--capacity", description = "Find the most streams that meet the limits, starting at --streams.")
    boolean capacity;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "text (a table; the default), or jsonl or json: one object.")
    Format format = Format.TEXT;

    @Option(names = "--report", paramLabel = "FILE", description = "Also write an HTML page.")
    @Nullable
    Path report;

    @Mixin
    KafkaOptions kafka = new KafkaOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    public int run(Console console) throws IOException, InterruptedException {
        return runEach(console, "", Map.of("", model));
    }

    /** Replays with each of some settings, by their labels. {@code swept} names the options that vary, if any do. */
    int runEach(Console console, String swept, Map<String, ModelOptions> models)
            throws IOException, InterruptedException {
        models.values().forEach(ModelOptions::recognizerOptions);
        ReplayPlan plan = plan();
        Via way = way();
        boolean viaKafka = way == Via.KAFKA;
        Duration warmUp = duration(
                "--warm-up",
                Objects.requireNonNullElse(warmUpSeconds, viaKafka ? KAFKA_WARM_UP_SECONDS : WARM_UP_SECONDS));
        List<Quantity> measured = Quantity.all(
                switch (way) {
                    case PIPELINE -> PipelineRoute.STAGES;
                    case SERVER -> ServerRoute.STAGES;
                    case KAFKA -> KafkaRoute.STAGES;
                },
                plan.paced());
        Optional<Baseline> earlier = baseline == null ? Optional.empty() : Optional.of(Baseline.read(baseline));
        Function<String, OptionalDouble> figures =
                name -> earlier.map(run -> run.figure(name)).orElse(OptionalDouble.empty());
        List<Gate> gates = UsageException.checking(() -> limits.stream()
                .map(limit -> Gate.parse(limit, measured, figures))
                .toList());
        if (!model.refines() && gates.stream().anyMatch(gate -> gate.name().startsWith(Quantity.REVISION.name()))) {
            throw new UsageException("a limit on revisions needs --refine");
        }
        if (report != null) {
            OutputFile.requireReplaceable(
                    report,
                    Stream.of(inputs.files.stream(), model.inputs().stream(), Stream.ofNullable(baseline))
                            .flatMap(files -> files)
                            .toList());
        }
        Map<String, String> settings = kafka.clientSettings();
        // The first model aligns the transcripts, so that all are timed against the same words.
        List<Script> scripts = inputs.read(console, model);
        if (scripts.isEmpty()) {
            return FAILED;
        }
        Map<String, String> replay = new LinkedHashMap<>();
        replay.put("inputs", RunSetup.names(inputs.files));
        replay.put("duration", plan.least().toMillis() + " ms");
        replay.put("warm_up", plan.paced() ? warmUp.toMillis() + " ms" : "");
        Map<String, Setup> setups = new LinkedHashMap<>();
        for (Map.Entry<String, ModelOptions> run : models.entrySet()) {
            setups.put(run.getKey(), RunSetup.of(run.getValue(), replay, limits));
        }
        // Ending by the usual way deletes the topics and the broker's folder.
        console.onInterrupt(Thread.currentThread()::interrupt);
        boolean ownBroker = viaKafka && !settings.containsKey(Clients.BOOTSTRAP_SERVERS);
        Map<String, Report> runs = new LinkedHashMap<>();
        try (LocalBroker broker = ownBroker ? LocalBroker.start(0, null, Map.of()) : null) {
            if (broker != null) {
                settings.put(Clients.BOOTSTRAP_SERVERS, broker.address());
            }
            for (Map.Entry<String, ModelOptions> run : models.entrySet()) {
                try (Route route = route(way, run.getValue(), settings, console)) {
                    Replay.warmUp(route, scripts, plan.chunk(), plan.paced() ? warmUp : Duration.ZERO);
                    Outcome outcome = capacity
                            ? Outcome.atCapacity(route, scripts, plan, gates, console::message)
                            : Outcome.of(route, scripts, plan, gates);
                    Report alone = Report.of(outcome, Objects.requireNonNull(setups.get(run.getKey())));
                    runs.put(run.getKey(), earlier.isPresent() ? alone.beside(earlier.get()) : alone);
                }
            }
        } catch (InterruptedException | InterruptedIOException e) {
            throw new InterruptedIOException("sonorant latency: interrupted, so nothing was measured");
        }
        if (swept.isEmpty()) {
            Report run = runs.values().iterator().next();
            print(console, TextReport.lines(run), JsonReport.of(run), () -> HtmlReport.of(run));
        } else {
            SweepReport sweep = new SweepReport(swept, runs, earlier);
            print(console, sweep.lines(), sweep.json(), sweep::html);
        }
        runs.forEach((label, run) -> run.outcome()
                .failures()
                .forEach(line -> console.message(swept.isEmpty() ? line : label + ": " + line)));
        boolean passed =
                runs.values().stream().allMatch(run -> run.outcome().failures().isEmpty());
        return passed && !inputs.hasFailed() ? DONE : FAILED;
    }

    private ReplayPlan plan() {
        if (capacity && (limits.isEmpty() || unpaced)) {
            throw new UsageException("--capacity needs a limit from --fail-above, and can't be --unpaced");
        }
        Duration least = duration("--duration", Objects.requireNonNullElse(seconds, capacity ? CAPACITY_SECONDS : 0));
        return UsageException.checking(() -> new ReplayPlan(streams, Duration.ofMillis(chunkMillis), least, !unpaced));
    }

    private Via way() {
        boolean named = kafka.bootstrapServer != null || kafka.config != null;
        if (named && via != null && via != Via.KAFKA) {
            throw new UsageException("--bootstrap-server and --config need --via kafka");
        }
        return Objects.requireNonNullElse(via, named ? Via.KAFKA : Via.PIPELINE);
    }

    private static Route route(Via way, ModelOptions model, Map<String, String> kafkaSettings, Console console)
            throws IOException {
        Recognizer recognizer = model.loadRecognizer(model.recognizerOptions(), console);
        return switch (way) {
            case PIPELINE -> new PipelineRoute(Engine.of(recognizer));
            case SERVER -> serverRoute(recognizer, console);
            case KAFKA -> new KafkaRoute(kafkaSettings, recognizer);
        };
    }

    private static Route serverRoute(Recognizer recognizer, Console console) throws IOException {
        Recognizers recognizers = new Recognizers(recognizer, Optional.empty());
        // A stream's next recording starts while the last is still being decoded.
        Limits roomy = new Limits(4 * ReplayPlan.MOST_STREAMS, Limits.DEFAULT.uploadBytes(), Limits.DEFAULT.idle());
        SpeechServer server = SpeechServer.start(ServerSettings.local(roomy), () -> recognizers, console::message);
        return new ServerRoute(server.address(), recognizers.plain().sampleRate(), server::reportTo, server::close);
    }

    private void print(Console console, List<String> table, String json, Supplier<String> page) throws IOException {
        (format == Format.JSONL ? List.of(json) : table).forEach(console::result);
        if (report != null) {
            Writable.write(report, page.get().getBytes(UTF_8));
        }
    }

    private static Duration duration(String option, double seconds) {
        if (!(seconds >= 0 && seconds <= LONGEST_SECONDS)) {
            throw new UsageException(option + " must be from 0 seconds to a day");
        }
        return Duration.ofMillis(Math.round(seconds * 1000));
    }
}
