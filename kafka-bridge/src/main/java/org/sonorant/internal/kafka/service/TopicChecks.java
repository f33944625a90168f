package org.sonorant.internal.kafka.service;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.Topics;

/** Looks for settings of the topics that would lose records without a word. */
final class TopicChecks {
    private static final String COMPACT = "compact";

    private TopicChecks() {}

    /** @throws IOException if the state topic would drop saved streams */
    static void run(Cluster cluster, Topics topics, QuietLog log) throws IOException {
        Map<String, String> policies = new HashMap<>();
        List<String> names = List.of(topics.states(), topics.audio(), topics.transcripts());
        for (String topic : names) {
            try {
                cluster.cleanupPolicy(topic).ifPresent(policy -> policies.put(topic, policy));
            } catch (AuthorizationException e) {
                String need = topic.equals(topics.states())
                        ? "is compact alone, or finals may be doubled"
                        : "does not compact, or records are lost";
                log.say("this user may not read the settings of topic " + topic
                        + "; grant DescribeConfigs, or check that its cleanup.policy " + need);
            } catch (KafkaException e) {
                throw cluster.clients().explain(e);
            }
        }
        if (!policies.getOrDefault(topics.states(), COMPACT).equals(COMPACT)) {
            throw cluster.clients()
                    .problem("topic " + topics.states()
                            + " would drop saved streams; set its cleanup.policy to compact");
        }
        for (String topic : List.of(topics.audio(), topics.transcripts())) {
            if (policies.getOrDefault(topic, "").contains(COMPACT)) {
                log.say("topic " + topic + " is compacted, which deletes all but the last record of each stream;"
                        + " set its cleanup.policy to delete");
            }
        }
    }
}
