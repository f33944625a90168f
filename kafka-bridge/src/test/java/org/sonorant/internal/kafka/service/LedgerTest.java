package org.sonorant.internal.kafka.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.internal.kafka.stream.Checkpoint;

class LedgerTest {
    private final Ledger ledger = new Ledger(new Recovered(0, 5, Map.of(), Set.of(), List.of(), false));

    @Test
    void anEndedStreamIsKeptWhileAReplayCouldReachItsRecords() {
        endAt(10);

        assertThat(ledger.close(3, key -> false).orElseThrow().saved()).containsOnlyKeys("call");
        assertThat(ledger.close(9, key -> false).orElseThrow().deleted()).isEmpty();
        assertThat(ledger.close(10, key -> false).orElseThrow().deleted()).containsExactly("call");
        assertThat(ledger.close(10, key -> false)).isEmpty();
    }

    @Test
    void aStateThatIsOutdatedAtOnceIsNeverWritten() {
        endAt(10);

        Transaction transaction = ledger.close(10, key -> false).orElseThrow();

        assertThat(transaction.saved()).isEmpty();
        assertThat(transaction.deleted()).isEmpty();
    }

    @Test
    void aBadRecordIsRefusedOnceHoweverOftenItIsRead() {
        for (long offset : new long[] {4, 7, 4, 7}) {
            ledger.refuse(new ConsumerRecord<>("audio", 0, offset, null, new byte[1]), "no key", false);
        }

        Transaction transaction = ledger.close(0, key -> false).orElseThrow();

        assertThat(transaction.letters()).map(DeadLetter::source).containsExactly("audio:0:7");
        assertThat(transaction.judgedUpTo()).isEqualTo(8);
    }

    @Test
    void aStateOnHoldOutlastsItsRecords() {
        endAt(10);

        assertThat(ledger.close(10, "call"::equals).orElseThrow().saved()).containsOnlyKeys("call");
        assertThat(ledger.close(99, "call"::equals).orElseThrow().deleted()).isEmpty();
        assertThat(ledger.close(99, key -> false).orElseThrow().deleted()).containsExactly("call");
    }

    private void endAt(long nextOffset) {
        ledger.enter("call", new Checkpoint(List.of(), List.of(), SavedStream.startingAt(nextOffset), true));
    }
}
