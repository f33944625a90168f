package org.sonorant.internal.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.internal.checkpoint.JsonObject;
import org.sonorant.internal.checkpoint.ParakeetCheckpoint;
import org.sonorant.internal.format.CacheFolder;
import org.sonorant.internal.frontend.Pretrained;
import org.sonorant.internal.hub.HubSettings;
import org.sonorant.internal.neural.QuantisedMatrix;

/** The hub's cache holds a tiny Parakeet, and the network is switched off. */
class ParakeetStoreTest {
    private static final Path FIXTURE = Path.of("../frontend/src/test/resources/large");
    private static final String NAME = "conformer.layers.1.query_key_value";

    private final List<String> warnings = new ArrayList<>();
    private Pretrained checkpoint;
    private Path download;
    private int[] rounded;

    @TempDir
    Path home;

    @BeforeEach
    void download() throws IOException {
        JsonObject pin = JsonObject.read(FIXTURE.resolve("parakeet.json"));
        checkpoint = new Pretrained(pin.text("name"), pin.text("commit"), pin.text("sha256"));
        Path snapshot = home.resolve("hub/models--sonorant--tiny-parakeet/snapshots/" + checkpoint.commit());
        download = Files.copy(
                FIXTURE.resolve(ParakeetCheckpoint.FILE),
                Files.createDirectories(snapshot).resolve(ParakeetCheckpoint.FILE));
        rounded = new ParakeetCheckpoint(download).matrix(NAME).lines();
    }

    @Test
    void oncePreparedItNeedsNoDownload() throws IOException {
        ParakeetStore store = store(home.resolve("cache"));
        store.prepare(checkpoint, List.of(NAME));
        Files.delete(download);

        store.download(checkpoint, List.of(NAME));

        assertThat(store.open(checkpoint).get(NAME).lines()).isEqualTo(rounded);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aDamagedMatrixIsRoundedAgain() throws IOException {
        ParakeetStore store = store(home.resolve("cache"));
        Path kept = store.prepare(checkpoint, List.of(NAME)).resolve(NAME + ".bin");
        byte[] sound = Files.readAllBytes(kept);
        byte[] damaged = sound.clone();
        damaged[damaged.length / 2]++;
        Files.write(kept, damaged);

        assertThat(store.open(checkpoint).get(NAME).lines()).isEqualTo(rounded);
        assertThat(kept).hasBinaryContent(sound);
    }

    @Test
    void allWhoOpenItShareOneCopy() throws IOException {
        QuantisedMatrix first = store(home.resolve("cache")).open(checkpoint).get(NAME);

        assertThat(store(home.resolve("cache")).open(checkpoint).get(NAME)).isSameAs(first);
    }

    @Test
    void aCacheThatCannotBeWrittenCostsAWarningButFailsThePreparation() throws IOException {
        ParakeetStore store = store(Files.createFile(home.resolve("a file")));

        assertThat(store.open(checkpoint).get(NAME).lines()).isEqualTo(rounded);
        assertThat(warnings).singleElement().asString().contains("can't be kept there", "SONORANT_CACHE");
        assertThatIOException()
                .isThrownBy(() -> store.prepare(checkpoint, List.of(NAME)))
                .withMessageContaining("SONORANT_CACHE");
    }

    @Test
    void otherWeightsThanThePinnedOnesAreRefused() throws IOException {
        byte[] other = Files.readAllBytes(download);
        other[other.length - 1]++;
        Files.write(download, other);
        var inFolder = new Pretrained(download.getParent().toString(), checkpoint.commit(), checkpoint.sha256());
        ParakeetStore store = store(home.resolve("cache"));

        assertThatIOException()
                .isThrownBy(() -> store.open(checkpoint).get(NAME))
                .withMessageContaining("damaged");
        assertThatIOException()
                .isThrownBy(() -> store.open(inFolder).get(NAME))
                .withMessageContaining(checkpoint.sha256());
    }

    private ParakeetStore store(Path cache) {
        var hub = new HubSettings(Map.of("HF_HOME", home.toString(), "HF_HUB_OFFLINE", "1"));
        return new ParakeetStore(
                new CacheFolder(cache, warnings::add), hub, (file, bytes, total) -> warnings.add("a download"));
    }
}
