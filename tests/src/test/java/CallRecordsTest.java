import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example for Kafka Streams. It has no package, so that it runs as a single file. */
@SuppressWarnings("DefaultPackage")
class CallRecordsTest {
    private final Properties settings = CallRecords.settings("localhost:9092");
    private final TopologyTestDriver driver;
    private final TestInputTopic<String, String> transcripts;
    private final TestOutputTopic<String, String> calls;
    private String startedAt = "09:15";

    CallRecordsTest(@TempDir Path state) {
        settings.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
        driver = new TopologyTestDriver(CallRecords.topology(), settings);
        transcripts = driver.createInputTopic("transcripts", new StringSerializer(), new StringSerializer());
        calls = driver.createOutputTopic("calls", new StringDeserializer(), new StringDeserializer());
    }

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void bothSidesAreFoldedInTheOrderOfSpeakingWithRevisionsInTheirFinalsPlace() {
        say("call", "final", ",'channel':2", 0, 10.5, "Yes.");
        say("call", "final", ",'channel':1", 0, 2.5, "Is it find?");
        say("call", "revision", ",'channel':1", 0, 2.4, "Is it fine?");
        transcripts.pipeInput("call", json("{'type':'of a later version'}"));
        assertThat(calls.isEmpty()).isTrue();

        end("call", "ended");

        assertThat(calls.readValuesToList())
                .containsExactly(json("{'stream':'call','reason':'ended','started_at':'09:15','transcript':["
                        + "{'written':'Is it fine?','channel':1,'start':2.4},"
                        + "{'written':'Yes.','channel':2,'start':10.5}]}"));
        try (var left = driver.getKeyValueStore("utterances").all()) {
            assertThat(left.hasNext()).isFalse();
        }
    }

    @Test
    void aSilentCallGetsItsHeadersAndNothingOfACallWithALongerKey() {
        say("call-10", "final", "", 0, 1, "Hello.");

        end("call-1", "ended");

        TestRecord<String, String> call = calls.readRecord();
        assertThat(call.key()).isEqualTo("call-1");
        assertThat(call.value()).endsWith(json("'transcript':[]}"));
        assertThat(call.headers().lastHeader("tenant").value()).asString(UTF_8).isEqualTo("acme");
        assertThat(calls.isEmpty()).isTrue();
    }

    @Test
    void eachStreamUnderOneKeyGetsItsOwnRecordAlsoIfItHadNoEnd() {
        say("call", "final", "", 0, 1, "Please hold.");
        end("call", "idle");
        startedAt = "09:20";
        say("call", "final", "", 0, 1, "Where were");
        startedAt = "09:30";
        say("call", "final", "", 0, 1, "Goodbye.");
        end("call", "ended");

        String record = json(
                "{'stream':'call','reason':'%s','started_at':'%s'," + "'transcript':[{'written':'%s','start':1.0}]}");
        assertThat(calls.readValuesToList())
                .isEqualTo(List.of(
                        record.formatted("idle", "09:15", "Please hold."),
                        record.formatted("cut", "09:20", "Where were"),
                        record.formatted("ended", "09:30", "Goodbye.")));
    }

    @Test
    void onlyCommittedEventsAreRead() {
        assertThat(new StreamsConfig(settings).getMainConsumerConfigs("group", "client", 0))
                .containsEntry("isolation.level", "read_committed");
    }

    private void say(String key, String type, String channel, int utterance, double start, String written) {
        transcripts.pipeInput(
                key,
                json("{'type':'" + type + "','utterance':" + utterance + ",'audio_time':99,'written':'" + written
                        + "','words':[{'start':" + start + "}]" + channel + ",'started_at':'" + startedAt + "'}"));
    }

    private void end(String key, String reason) {
        TestRecord<String, String> end = new TestRecord<>(
                key,
                json("{'type':'end','stream':'" + key + "','reason':'" + reason + "','started_at':'" + startedAt
                        + "'}"));
        end.headers().add("tenant", "acme".getBytes(UTF_8));
        transcripts.pipeInput(end);
    }

    private static String json(String singlyQuoted) {
        return singlyQuoted.replace('\'', '"');
    }
}
