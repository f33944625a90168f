package org.sonorant.tests.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.sonorant.internal.rig.SonorantProcess.FRUGAL;
import static org.sonorant.internal.rig.SonorantProcess.ROOT;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.events.Event;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.rig.Call;
import org.sonorant.internal.rig.Patience;
import org.sonorant.internal.rig.PlainClient;
import org.sonorant.internal.rig.ServeProcess;
import org.sonorant.internal.rig.SonorantProcess;
import org.sonorant.kafka.TranscriptionService;

@ExtendWith(SharedBroker.Resolver.class)
@Tag("broker")
class KafkaCommandsTest {
    private static final Path SAMPLE = ROOT.resolve("samples/hello.wav");

    private final SharedBroker broker;

    @TempDir
    Path folder;

    KafkaCommandsTest(SharedBroker broker) {
        this.broker = broker;
    }

    @Test
    void sendServeAndTailWorkOverTlsWithSasl() throws Exception {
        Path config = config("username=\"ann\" password=\"" + SharedBroker.PASSWORD + "\";");
        List<String> options = List.of(
                "--config", config.toString(), "--audio-topic", "tls.audio", "--transcript-topic", "tls.transcripts");
        String cluster = "--bootstrap-server " + broker.secureAddress();

        try (ServeProcess service = new ServeProcess(folder, FRUGAL, broker.secureAddress(), options)) {
            succeed("send --audio-topic tls.audio --key hello " + cluster, "--config", config, SAMPLE);
            List<String> lines = succeed(
                    "tail --transcript-topic tls.transcripts --from-beginning --count 1 " + cluster,
                    "--config",
                    config);

            assertThat(lines).containsExactly("hello: " + sampleWords());
            for (String probe : List.of("/health", "/live", "/ready")) {
                assertThat(service.get(probe)).isEqualTo("ok\n");
            }
            service.awaitMetric("sonorant_finals_total", finals -> finals == 1);
            service.awaitMetric("sonorant_open_streams", streams -> streams == 0);
            service.awaitMetric("sonorant_behind_seconds", seconds -> seconds == 0);
            assertThat(service.metric("sonorant_cpu_cost")).isPositive();
            assertThat(service.metric("sonorant_latency_seconds_count")).isPositive();
            assertThat(service.metric("sonorant_dead_letters_total")).isZero();
            service.process().terminate();
            assertThat(service.process().log()).contains("gave up partitions").doesNotContain(SharedBroker.PASSWORD);
        }
    }

    @Test
    void sendLogsInWithATokenFromAnOAuthEndpoint() throws Exception {
        String token = SharedBroker.token();
        HttpServer endpoint = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        endpoint.createContext("/token", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(("{\"access_token\":\"" + token + "\"}").getBytes(UTF_8));
            exchange.close();
        });
        // Later lines replace those for PLAIN.
        Path config = Files.writeString(
                config(";"),
                """
                sasl.mechanism=OAUTHBEARER
                sasl.jaas.config=org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule required;
                sasl.login.callback.handler.class=org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginCallbackHandler
                sasl.oauthbearer.token.endpoint.url=http://127.0.0.1:%d/token
                sasl.oauthbearer.client.credentials.client.id=ann
                sasl.oauthbearer.client.credentials.client.secret=swordfish
                """
                        .formatted(endpoint.getAddress().getPort()),
                StandardOpenOption.APPEND);
        endpoint.start();
        try (PlainClient client =
                new PlainClient(broker.address(), new Topics("oauth.audio", "oauth.text", "oauth"), 1)) {
            succeed(
                    "send --audio-topic oauth.audio --full-speed --bootstrap-server " + broker.secureAddress(),
                    "--config",
                    config,
                    SAMPLE);

            assertThat(client.read("oauth.audio")).isNotEmpty();
        } finally {
            endpoint.stop(0);
        }
    }

    @Test
    void sendGivesEachChannelAndTailNamesThem() throws Exception {
        Call left = Call.random(new Random(1), 8000, 1.5);
        Call right = Call.random(new Random(2), 8000, 1.5);
        Path file = Files.write(folder.resolve("call.wav"), left.beside(right).wav());
        Topics topics = new Topics("sides.audio", "sides.transcripts", "sides");
        Reference small = Reference.small();
        String cluster = " --bootstrap-server " + broker.address();

        try (PlainClient client = new PlainClient(broker.address(), topics, 1);
                TranscriptionService service = TranscriptionService.builder(
                                Map.of("bootstrap.servers", broker.address()))
                        .topics(topics.audio(), topics.transcripts())
                        .group(topics.group())
                        .keepHeader("tenant")
                        .log(line -> {})
                        .start(small.recognizer())) {
            succeed(
                    "send --audio-topic sides.audio --key call --full-speed --channel each --header tenant=acme"
                            + cluster,
                    file);
            List<String> lines =
                    succeed("tail --transcript-topic sides.transcripts --from-beginning --count 2" + cluster);

            assertThat(lines).map(line -> line.split(": ")[0]).containsExactlyInAnyOrder("call#1", "call#2");
            assertThat(client.finals().get("call"))
                    .containsExactlyInAnyOrder(
                            small.finals("call", left.wav(), 1).get(0),
                            small.finals("call", right.wav(), 2).get(0));
            assertThat(client.read(topics.transcripts()))
                    .allMatch(event -> event.headers().lastHeader("tenant") != null);
            assertThat(service.isRunning()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "username=\"ann\" password=\"swordfish\"; | Invalid username or password",
                "username=\"ann\" password swordfish swordfish; | sasl.jaas.config is malformed"
            })
    void badCredentialsGetOneLineWithoutTheSecret(String jaasOptions, String cause) throws Exception {
        String line = fail("serve --bootstrap-server " + broker.secureAddress(), "--config", config(jaasOptions));

        assertThat(line).contains(broker.secureAddress(), cause).doesNotContain("swordfish", SharedBroker.PASSWORD);
    }

    @Test
    void aBrokerThatDoesNotAnswerGetsOneLineWithItsAddress() throws Exception {
        try (ServerSocket silent = SharedBroker.loopbackSocket()) {
            String address = "127.0.0.1:" + silent.getLocalPort();

            assertThat(fail("serve --bootstrap-server " + address)).contains(address, "no answer");
        }
    }

    @Test
    void aTakenPortGetsOneLine() throws Exception {
        assertThat(fail("broker --bootstrap-server " + broker.address())).contains(broker.address(), "--port");
    }

    @Test
    void latencyThroughANamedBrokerHearsEveryWordAndLeavesNoTopic() throws Exception {
        List<String> arguments = List.of(
                "latency",
                ROOT.resolve("samples/manifest.tsv").toString(),
                "--streams=2",
                "--warm-up=0",
                "--format=json",
                "--bootstrap-server=" + broker.address());
        try (SonorantProcess latency = new SonorantProcess(folder, FRUGAL, arguments);
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()))) {
            assertThat(latency.awaitSuccess())
                    .singleElement()
                    .asString()
                    .contains(
                            "\"via\":\"kafka\"",
                            "\"words\":14",
                            "\"wer_percent\":0.0",
                            "lane.work",
                            "\"started\":{\"count\":2,",
                            "broker.wait",
                            "reader.wait");
            Patience.await("the topics' deletion", () -> admin.listTopics().names().get().stream()
                    .noneMatch(topic -> topic.contains("latency")));
        }
    }

    @Test
    void theDemoNeedsNothingButTheCommand() throws Exception {
        assertThat(succeed("demo")).containsExactly("hello.wav: " + sampleWords());
    }

    @Test
    void theBrokerIsNotOnTheCommandsClassPath() {
        assertThat(getClass().getClassLoader().getResource("kafka/server/KafkaRaftServer.class"))
                .isNull();
    }

    @Test
    void theDocsExampleWorksWithKcat() throws Exception {
        assumeTrue(shell("command -v kcat") == 0, "kcat is installed");
        List<String> blocks = Pattern.compile("```sh\\R(kcat.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(ROOT.resolve("docs/using/kafka.md")))
                .results()
                .map(block ->
                        block.group(1).replace("/tmp", folder.toString()).replace("localhost:9092", broker.address()))
                .toList();

        try (TranscriptionService service = TranscriptionService.builder(Map.of("bootstrap.servers", broker.address()))
                .log(line -> {})
                .start(Reference.english().recognizer())) {
            assertThat(shell(String.join("", blocks))).isZero();
            assertThat(service.isRunning()).isTrue();
        }

        byte[] sample = Files.readAllBytes(SAMPLE);
        assertThat(Files.readAllLines(folder.resolve("output")))
                .map(PlainClient::withoutStartTime)
                .containsExactlyInAnyOrder(
                        Reference.english().finals("hello", sample).get(0),
                        Reference.english().finals("call-1", sample).get(0));
    }

    private int shell(String script) throws IOException {
        Process shell = new ProcessBuilder("bash", "-e", "-c", script)
                .directory(ROOT.toFile())
                .redirectOutput(folder.resolve("output").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            Patience.await("the end of " + script, () -> !shell.isAlive());
            return shell.exitValue();
        } finally {
            shell.descendants().forEach(ProcessHandle::destroy);
        }
    }

    private Path config(String jaasOptions) throws IOException {
        return Files.writeString(folder.resolve("client.properties"), broker.secureSettings(jaasOptions));
    }

    private List<String> succeed(String words, Object... more) throws IOException, InterruptedException {
        try (SonorantProcess process = start(words, more)) {
            return process.awaitSuccess();
        }
    }

    /** Returns the one line of a command that fails. */
    private String fail(String words, Object... more) throws IOException, InterruptedException {
        try (SonorantProcess process = start(words, more)) {
            assertThat(process.awaitExit()).isEqualTo(1);
            assertThat(process.log().lines().filter(line -> !line.contains("Picked up ")))
                    .hasSize(1);
            return process.log();
        }
    }

    private SonorantProcess start(String words, Object... more) throws IOException {
        Stream<String> first = Stream.of(("kafka " + words).split(" "));
        return new SonorantProcess(
                folder,
                FRUGAL,
                Stream.concat(first, Stream.of(more).map(String::valueOf)).toList());
    }

    private static String sampleWords() throws IOException {
        return String.join(
                " ",
                Event.parse(Reference.english()
                                .finals("hello", Files.readAllBytes(SAMPLE))
                                .get(0))
                        .stable());
    }
}
