package org.sonorant.internal.kafka.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.call.SavedChannel;
import org.sonorant.internal.options.StreamOptions;

class SavedStreamTest {
    @Test
    void aRecordOfTheFirstVersionStillOpens() throws IOException {
        byte[] frozen = HexFormat.of()
                .parseHex("534e52544b53545201000000070000000000000003000000000000000d000000"
                        + "7331366c653a31363030303a310200000001024e1a822f");

        assertThat(SavedStream.decode(frozen, "states"))
                .usingRecursiveComparison()
                .isEqualTo(new SavedStream(7, 3, "s16le:16000:1", new byte[] {1, 2}, new byte[0], 1));
    }

    @Test
    void aRecordOfTheSecondVersionStillOpens() throws Exception {
        byte[] frozen = HexFormat.of()
                .parseHex("534e52544b53545202000000070000000000000003000000000000000c0000006d756c61773a383030303a32"
                        + "bd000000534e52544b50524f01000000d2040000000000000300000006000000666f726d61740c0000006d75"
                        + "6c61773a383030303a32070000006368616e6e656c040000006561636805000000776f726473050000007a79"
                        + "78656c020000000600000074656e616e7401000000010000000904000000666c616700000000200300000000"
                        + "0000010000000501000000020000008403000000000000020000000000000002000000010200000000000000"
                        + "00000000000000000000000000ae0d1d95a18bfde5");
        AudioRecord record = AudioRecord.parse(new ConsumerRecord<>("audio", 0, 7, new byte[] {'a'}, new byte[2]));

        StreamStart start = StreamStart.at(record, SavedStream.decode(frozen, "states"), null, Set.of());

        StreamOptions options =
                StreamOptions.parse(Map.of("format", "mulaw:8000:2", "channel", "each", "words", "zyxel"));
        List<Header> kept = List.of(new RecordHeader("tenant", new byte[] {9}), new RecordHeader("flag", null));
        List<SavedChannel> channels = List.of(new SavedChannel(900, 2, new byte[] {1, 2}), SavedChannel.UNSTARTED);
        assertThat(start.refusedThrough()).isEqualTo(3);
        assertThat(start.progress().opening()).isEqualTo(new Opening(options, kept, 1234));
        assertThat(start.progress())
                .usingRecursiveComparison()
                .ignoringFields("opening")
                .isEqualTo(new Progress(
                        start.progress().opening(), new Mark(7, 800, new byte[] {5}), true, false, channels));
    }

    @Test
    void aRecordOfTheThirdVersionStillOpens() throws Exception {
        byte[] frozen = HexFormat.of()
                .parseHex("534e52544b535452030000000700000000000000ffffffffffffffff000000000000000059000000534e5254"
                        + "4b484c4401000000d2040000000000000100000006000000666f726d61740c0000007331366c653a38303030"
                        + "3a31010000000600000074656e616e740100000001000000092e160000000000000100000051d1c84808b0be"
                        + "e3");

        SavedStream saved = SavedStream.decode(frozen, "states");

        StreamOptions options = StreamOptions.parse(Map.of("format", "s16le:8000:1"));
        Opening opening = new Opening(options, List.of(new RecordHeader("tenant", new byte[] {9})), 1234);
        assertThat(saved.offset()).isEqualTo(7);
        assertThat(Hold.decode(saved.hold())).isEqualTo(new Hold(opening, 5678, 1));
    }

    @Test
    void aBookmarkOfTheFirstVersionStillOpens() throws IOException {
        byte[] frozen =
                HexFormat.of().parseHex("534e52544b4f46460100000002000000696428000000000000002d00000000000000ead40a40");

        assertThat(Bookmark.decode(frozen, "states")).isEqualTo(new Bookmark("id", 40, 45));
    }
}
