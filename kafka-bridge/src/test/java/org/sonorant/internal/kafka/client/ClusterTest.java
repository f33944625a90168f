package org.sonorant.internal.kafka.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.DescribeTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterTest {
    private final Map<String, String> created = new HashMap<>();

    @ParameterizedTest
    @CsvSource({
        "retention.ms, cleanup.policy segment.bytes segment.ms",
        "segment.ms, cleanup.policy segment.bytes",
        "segment.bytes, cleanup.policy segment.ms",
        "segment.*, cleanup.policy"
    })
    void theStateTopicGetsTheSettingsThatAPolicyAllows(String forbidden, String expected) throws IOException {
        forbidding(forbidden).ensureCompactedTopic("states", 1);

        assertThat(created).containsOnlyKeys(expected.split(" ")).containsEntry("cleanup.policy", "compact");
    }

    @Test
    void itIsNeverMadeWithoutCompaction() {
        assertThatThrownBy(() -> forbidding("cleanup.policy").ensureCompactedTopic("states", 1))
                .hasMessageContainingAll("states", "against the policy", "create it with {cleanup.policy=compact}");
    }

    @Test
    void aMissingClassIsToldWithTheWayToAddIt() {
        assertThatThrownBy(() -> Cluster.connect(Map.of("sasl.login.callback.handler.class", "cloud.Login")))
                .hasMessageContainingAll("cloud.Login", "SONORANT_CLASSPATH");
    }

    /** Returns a cluster without topics, whose policy refuses the settings that match. */
    private Cluster forbidding(String names) {
        InvocationHandler broker = (proxy, method, arguments) -> {
            if (method.getName().equals("createTopics")) {
                Map<String, String> settings =
                        ((NewTopic) ((Collection<?>) arguments[0]).iterator().next()).configs();
                if (settings.keySet().stream().anyMatch(name -> name.matches(names))) {
                    throw new PolicyViolationException("against the policy");
                }
                created.putAll(settings);
                return new CreateTopicsResult(Map.of()) {};
            } else if (created.isEmpty()) {
                throw new UnknownTopicOrPartitionException();
            }
            TopicDescription topic = new TopicDescription("states", false, List.of());
            return new DescribeTopicsResult(null, Map.of("states", KafkaFuture.completedFuture(topic))) {};
        };
        Object admin = Proxy.newProxyInstance(Admin.class.getClassLoader(), new Class<?>[] {Admin.class}, broker);
        return new Cluster(new Clients(Map.of()), (Admin) admin);
    }
}
