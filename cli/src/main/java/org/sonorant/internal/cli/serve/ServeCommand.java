package org.sonorant.internal.cli.serve;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.options.WarmUp;
import org.sonorant.internal.options.Recognizers;
import org.sonorant.internal.server.Access;
import org.sonorant.internal.server.ServerSettings;
import org.sonorant.internal.server.SpeechServer;
import org.sonorant.internal.server.session.Limits;
import org.sonorant.internal.text.UserText;
import org.sonorant.transcript.TextStyle;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Serve a page to speak into, WebSocket streams (also Vosk's) and OpenAI's transcription call.",
        footer = {"%nExamples:", "  sonorant serve", "  sonorant serve --host 0.0.0.0 --token-file token.txt"})
public final class ServeCommand implements Subcommand {
    private static final String TOKEN_VARIABLE = "SONORANT_TOKEN";

    @Option(names = "--host", paramLabel = "ADDRESS", description = "Where to listen. Default: ${DEFAULT-VALUE}.")
    String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "N", description = "0 picks a free one. Default: ${DEFAULT-VALUE}.")
    int port = 2700;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds the bearer token that clients must send. Default: the variable SONORANT_TOKEN.")
    @Nullable
    Path tokenFile;

    @Option(names = "--no-auth", description = "Listen beyond this machine without a token.")
    boolean noAuth;

    @Option(
            names = "--allow-origin",
            paramLabel = "URL",
            description = "Let pages of this origin call, and answer to its host name. Repeat it for more.")
    List<String> origins = new ArrayList<>();

    @Option(names = "--grammars", paramLabel = "FOLDER", description = "Grammars that a stream may choose by name.")
    @Nullable
    Path grammars;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads decode. Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--max-streams",
            paramLabel = "N",
            description = "More are refused; a quarter of them may be files. Default: ${DEFAULT-VALUE}.")
    int maxStreams = Limits.DEFAULT.streams();

    @Option(names = "--max-upload", paramLabel = "MB", description = "The largest file. Default: ${DEFAULT-VALUE}.")
    int maxUploadMegabytes = (int) (Limits.DEFAULT.uploadBytes() / Limits.MEGABYTE);

    @Option(
            names = "--idle-timeout",
            paramLabel = "SECONDS",
            description = "A client is closed after this long without sending or reading. Default: ${DEFAULT-VALUE}.")
    double idleSeconds = Limits.DEFAULT.idle().toMillis() / 1000.0;

    @Option(names = "--no-ffmpeg", description = "Refuse M4A, WebM and video, and never hand an upload to ffmpeg.")
    boolean noFfmpeg;

    @Mixin
    ModelOptions model = new ModelOptions();

    @Option(
            names = "--style",
            paramLabel = "NAME",
            description = "With written, partials have a written form too, as finals always do. Default: spoken.")
    TextStyle style = TextStyle.SPOKEN;

    @Override
    public int run(Console console) throws IOException, InterruptedException {
        RecognizerOptions options = model.recognizerOptions().withWrittenPartials(style == TextStyle.WRITTEN);
        ServerSettings settings = settings();
        Consumer<String> log = line -> console.message(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line);
        try (SpeechServer server = SpeechServer.start(settings, () -> load(options, console), log)) {
            CountDownLatch stop = new CountDownLatch(1);
            console.onInterrupt(stop::countDown);
            log.accept("listening at " + server.address());
            WarmUp.start(server.recognizer(), server.maxStreams(), threads, log);
            stop.await();
            log.accept("stopping, after the last words");
        }
        return DONE;
    }

    private Recognizers load(RecognizerOptions options, Console console) throws IOException {
        return new Recognizers(model.loadRecognizer(options, console), Optional.ofNullable(grammars));
    }

    private ServerSettings settings() throws IOException {
        UsageException.checkPort("--port", port);
        Optional<String> token = token();
        ServerSettings settings = UsageException.checking(() -> new ServerSettings(
                new InetSocketAddress(host, port),
                new Access(token, origins),
                threads,
                new Limits(
                        maxStreams,
                        (long) maxUploadMegabytes * Limits.MEGABYTE,
                        Duration.ofMillis(Math.round(idleSeconds * 1000))),
                !noFfmpeg));
        if (noAuth && token.isPresent()) {
            throw new UsageException("--no-auth contradicts the token of --token-file or " + TOKEN_VARIABLE);
        } else if (!noAuth && token.isEmpty() && !settings.isOnLoopback()) {
            throw new UsageException(
                    "--host " + host + " lets other machines in, so it needs a token from --token-file or "
                            + TOKEN_VARIABLE + ", or else --no-auth");
        }
        return settings;
    }

    /** An empty one is an error, or a secret that failed to mount would leave the server open. */
    private Optional<String> token() throws IOException {
        String token = tokenFile == null
                ? System.getenv(TOKEN_VARIABLE)
                : UserText.read(tokenFile).content();
        if (token != null && token.isBlank()) {
            throw new IOException(
                    (tokenFile == null ? TOKEN_VARIABLE : tokenFile) + ": it is empty; put the token in it");
        }
        return Optional.ofNullable(token).map(String::strip);
    }
}
