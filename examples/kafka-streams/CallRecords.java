import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.FixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessorContext;
import org.apache.kafka.streams.processor.api.FixedKeyRecord;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/**
 * Folds each call's finals into one record in the topic {@code calls}. The service must have {@code --end-events}.
 *
 * <pre>java -cp "$KAFKA_HOME/libs/*" CallRecords.java localhost:9092</pre>
 */
@SuppressWarnings("DefaultPackage") // It runs as a single file, from any folder.
public final class CallRecords implements FixedKeyProcessor<String, String, String> {
    private static final String STORE = "utterances";
    private static final ObjectMapper JSON = new ObjectMapper();

    private FixedKeyProcessorContext<String, String> context;
    // An entry for each utterance, since one for each call would be written to the changelog whole, at each final.
    private KeyValueStore<String, String> store;

    public static void main(String[] args) {
        KafkaStreams streams = new KafkaStreams(topology(), settings(args.length > 0 ? args[0] : "localhost:9092"));
        Runtime.getRuntime().addShutdownHook(new Thread(streams::close));
        streams.start();
    }

    static Properties settings(String brokers) {
        Properties settings = new Properties();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "call-records");
        settings.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, brokers);
        // This also sets read_committed, without which the events of a crashed service's transaction would be read.
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        return settings;
    }

    static Topology topology() {
        StreamsBuilder builder = new StreamsBuilder();
        builder.addStateStore(
                Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(STORE), Serdes.String(), Serdes.String()));
        builder.stream("transcripts", Consumed.with(Serdes.String(), Serdes.String()))
                .processValues(CallRecords::new, STORE)
                .to("calls", Produced.with(Serdes.String(), Serdes.String()));
        return builder.build();
    }

    @Override
    public void init(FixedKeyProcessorContext<String, String> context) {
        this.context = context;
        store = context.getStateStore(STORE);
    }

    @Override
    public void process(FixedKeyRecord<String, String> record) {
        // With its length, no call's key is the start of another's.
        String call = record.key().length() + ":" + record.key();
        ObjectNode event = parse(record.value());
        switch (event.path("type").asText()) {
            case "final", "revision" -> keep(call, event);
            case "end" -> end(call, event, record);
            default -> {}
        }
    }

    /** Each channel counts its own utterances. A revision has its final's numbers, and so replaces it. */
    private void keep(String call, ObjectNode event) {
        String place = event.get("started_at") + ":" + event.get("channel") + ":" + event.get("utterance");
        event.set("start", event.at("/words/0").has("start") ? event.at("/words/0/start") : event.get("audio_time"));
        store.put(call + place, event.retain("started_at", "channel", "start", "written").toString());
    }

    private void end(String call, ObjectNode end, FixedKeyRecord<String, String> record) {
        Map<String, List<ObjectNode>> streams = takeUtterances(call);
        List<ObjectNode> utterances = streams.remove(end.get("started_at").asText());
        // A stream whose audio was deleted by retention has no end event, and its key starts anew.
        streams.forEach((startedAt, earlier) -> {
            ObjectNode cut = JSON.createObjectNode().put("stream", record.key()).put("reason", "cut");
            context.forward(record.withValue(fold(cut.put("started_at", startedAt), earlier)));
        });
        end.remove("type");
        context.forward(record.withValue(fold(end, utterances == null ? List.of() : utterances)));
    }

    /** Removes a key's utterances from the store, and returns them by when their stream started. */
    private Map<String, List<ObjectNode>> takeUtterances(String call) {
        List<KeyValue<String, String>> entries = new ArrayList<>();
        try (var scan = store.prefixScan(call, new StringSerializer())) {
            scan.forEachRemaining(entries::add);
        }
        Map<String, List<ObjectNode>> streams = new TreeMap<>();
        for (KeyValue<String, String> entry : entries) {
            ObjectNode utterance = parse(entry.value);
            String startedAt = utterance.remove("started_at").asText();
            streams.computeIfAbsent(startedAt, key -> new ArrayList<>()).add(utterance);
            store.delete(entry.key);
        }
        return streams;
    }

    /** Finals come in the order in which they end, and a reader wants the one in which they start. */
    private static String fold(ObjectNode call, List<ObjectNode> utterances) {
        utterances.stream()
                .sorted(Comparator.comparingDouble((JsonNode utterance) -> utterance.get("start").asDouble()))
                .forEach(call.putArray("transcript")::add);
        return call.toString();
    }

    private static ObjectNode parse(String json) {
        try {
            return JSON.readValue(json, ObjectNode.class);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
