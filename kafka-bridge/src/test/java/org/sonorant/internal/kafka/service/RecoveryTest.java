package org.sonorant.internal.kafka.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.kafka.record.Bookmark;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.SavedStream;

class RecoveryTest {
    private static final Optional<Bookmark> BOOKMARK = Optional.of(new Bookmark("id", 40, 45));
    private static final Map<String, SavedStream> STREAMS = Map.of("call", SavedStream.startingAt(50));

    @Test
    void anOffsetThatIsInStepWithItsCopyNeedsNoCommit() {
        assertThat(decide(new OffsetAndMetadata(40, "45"), "id", 0, 60))
                .isEqualTo(new Recovered(40, 45, STREAMS, Set.of(), List.of(), false));
    }

    @Test
    void anExpiredOffsetIsWrittenAgainFromItsCopy() {
        assertThat(decide(null, "id", 0, 60)).isEqualTo(new Recovered(40, 45, STREAMS, Set.of(), List.of(), true));
    }

    @Test
    void aResetOutweighsTheCopyAndReplacesIt() {
        assertThat(decide(new OffsetAndMetadata(0), "id", 5, 60))
                .isEqualTo(new Recovered(5, 0, Map.of(), Set.of("call"), List.of(), true));
    }

    @Test
    void aNewTopicOfTheSameNameIsReadFromItsStart() {
        assertThat(decide(null, "another", 0, 60))
                .isEqualTo(new Recovered(0, 0, Map.of(), Set.of("call"), List.of(), true));
    }

    @Test
    void aTruncatedLogIsReportedAndItsNewRecordsAreNotPassedOver() {
        Recovered recovered = decide(new OffsetAndMetadata(40, "45"), "id", 0, 30);

        assertThat(recovered)
                .usingRecursiveComparison()
                .ignoringFields("gaps")
                .isEqualTo(new Recovered(30, 30, Map.of(), Set.of("call"), List.of(), true));
        assertThat(recovered.gaps())
                .singleElement()
                .extracting(DeadLetter::reason)
                .asString()
                .contains("30 to 39");
    }

    private static Recovered decide(OffsetAndMetadata committed, String topicId, long start, long end) {
        StateTopic.Content saved = new StateTopic.Content(BOOKMARK, STREAMS);
        return new Recovery(new TopicPartition("audio", 0), topicId, Optional.ofNullable(committed), saved, start, end)
                .decide(new QuietLog(line -> {}));
    }
}
