package org.sonorant.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.checkpoint.ModelFolder;

class HubModelTest {
    private static final String WEIGHTS = "model.safetensors";

    private final Map<String, String> variables = new HashMap<>();
    private final List<Long> progress = new ArrayList<>();
    private MockHub hub;

    @TempDir
    Path home;

    /** The other process. It says when it has to wait. */
    public static void main(String[] arguments) throws IOException {
        HubSettings settings = new HubSettings(Map.of("HF_HOME", arguments[0], "HF_ENDPOINT", arguments[1]));
        HubModel.named(MockHub.MODEL, settings, (file, bytes, total) -> System.out.println(bytes))
                .require(WEIGHTS);
    }

    @BeforeEach
    void startTheHub() throws Exception {
        hub = new MockHub();
        variables.putAll(Map.of("HF_HOME", home.toString(), "HF_ENDPOINT", hub.address() + "/"));
    }

    @AfterEach
    void stopTheHub() {
        hub.close();
    }

    @Test
    void filesLandWhereTheHubsOwnLibraryKeepsThemAndThenNeedNoNetwork() throws IOException {
        ModelFolder first = model();
        assertThat(first.require("config.json")).hasContent(MockHub.CONFIG);
        assertThat(first.find("generation_config.json")).isEmpty();
        Path weights = first.require(WEIGHTS);
        hub.close();

        Path root = home.resolve("hub/models--someone--whisper");
        assertThat(root.resolve("refs/main")).hasContent(MockHub.COMMIT);
        assertThat(weights).isEqualTo(root.resolve("snapshots/" + MockHub.COMMIT + "/" + WEIGHTS));
        assertThat(root.resolve("blobs").toFile().list()).containsOnly(MockHub.CONFIG_ETAG, hub.weightsEtag);
        assertThat(progress).isSorted().endsWith((long) hub.weights.length);
        assertThat(model().require(WEIGHTS)).hasBinaryContent(hub.weights);
        assertThat(model().find("generation_config.json")).isEmpty();
    }

    @Test
    void aPinnedFileIsDownloadedOnlyIfTheHubHasThatChecksumAndLeavesMainAlone() throws IOException {
        var settings = new HubSettings(variables);
        DownloadProgress unheard = (file, bytes, total) -> {};

        assertThatIOException()
                .isThrownBy(() ->
                        HubModel.pinned(MockHub.MODEL, MockHub.COMMIT, WEIGHTS, "0".repeat(64), settings, unheard))
                .withMessageContaining("not the one that the model was trained on");
        assertThat(hub.ranges).isEmpty();
        assertThat(HubModel.pinned(MockHub.MODEL, MockHub.COMMIT, WEIGHTS, hub.weightsEtag, settings, unheard))
                .hasBinaryContent(hub.weights);
        assertThat(home.resolve("hub/models--someone--whisper/refs/main")).doesNotExist();
    }

    @Test
    void aConnectionThatKeepsBreakingIsResumedEachTime() throws IOException {
        hub.mostAtOnce = 70_000;

        assertThat(model().require(WEIGHTS)).hasBinaryContent(hub.weights);
        assertThat(hub.ranges)
                .containsExactly("all", "bytes=70000-", "bytes=140000-", "bytes=210000-", "bytes=280000-");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLaterRunFinishesADownloadThatFailed(boolean serverResumes) throws IOException {
        hub.breaksAt = 100_000;
        assertRefused(MockHub.MODEL, "can't be downloaded from localhost");
        hub.breaksAt = Integer.MAX_VALUE;
        hub.resumes = serverResumes;
        hub.ranges.clear();

        assertThat(model().require(WEIGHTS)).hasBinaryContent(hub.weights);
        assertThat(hub.ranges).containsExactly("bytes=100000-");
    }

    @Test
    void aFileThatArrivesAlteredIsNotKept() throws IOException {
        hub.corrupts = true;
        assertRefused(MockHub.MODEL, "came with a wrong checksum");
        hub.corrupts = false;

        assertThat(model().require(WEIGHTS)).hasBinaryContent(hub.weights);
    }

    @Test
    void aDamagedFileInTheCacheIsNamedOfflineAndMendedOnline() throws IOException {
        Files.write(model().require(WEIGHTS), new byte[hub.weights.length]);

        variables.put("HF_HUB_OFFLINE", "true");
        assertRefused(MockHub.MODEL, WEIGHTS + ": damaged");
        variables.remove("HF_HUB_OFFLINE");
        assertThat(model().require(WEIGHTS)).hasBinaryContent(hub.weights);
    }

    @Test
    void aBlobThatIsLinkedOnToTheSharedStoreIsCheckedByItsOwnName() throws IOException {
        Path blob = model().require(WEIGHTS).toRealPath();
        Path shared = Files.createDirectories(home.resolve("hub/blobs/ab")).resolve("ab".repeat(32));
        Files.move(blob, shared);
        Files.createSymbolicLink(blob, Path.of("../../blobs/ab").resolve(shared.getFileName()));
        variables.put("HF_HUB_OFFLINE", "1");

        assertThat(model().require(WEIGHTS)).hasBinaryContent(hub.weights);
        Files.write(shared, new byte[hub.weights.length]);
        assertRefused(MockHub.MODEL, WEIGHTS + ": damaged");
        variables.remove("HF_HUB_OFFLINE");
        assertThat(model().require(WEIGHTS)).hasBinaryContent(hub.weights);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Retry-After: 1", "RateLimit: \"resolvers\";r=0;t=0"})
    void aBusyHubIsNotAskedAgainBeforeTheTimeThatItNames(String header) throws IOException {
        hub.limit = header;

        assertThat(model().require(WEIGHTS)).hasBinaryContent(hub.weights);
        assertThat(hub.refusedNanos).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Retry-After: 3600", "Retry-After: Fri, 01 Jan 2100 00:00:00 GMT"})
    void aLongWaitIsLeftToTheUser(String header) {
        hub.limit = header;

        assertRefused(MockHub.MODEL, "localhost takes no requests for ");
        assertThat(hub.refusedNanos).hasSize(1);
    }

    @Test
    void aSecondProcessWaitsForTheFirstAndDownloadsNothing() throws Exception {
        CompletableFuture<Process> second = new CompletableFuture<>();
        hub.beforeWeights = () -> {
            hub.beforeWeights = () -> {};
            try {
                Process process = new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-XX:TieredStopAtLevel=1",
                                "-cp",
                                System.getProperty("java.class.path"),
                                HubModelTest.class.getName(),
                                home.toString(),
                                hub.address())
                        .redirectErrorStream(true)
                        .start();
                if (process.getInputStream().read() == '0') {
                    second.complete(process);
                }
            } catch (IOException e) {
                second.completeExceptionally(e);
            }
        };

        assertThat(model().require(WEIGHTS)).hasBinaryContent(hub.weights);
        assertThat(second).isCompleted();
        assertThat(second.get().waitFor()).isZero();
        assertThat(hub.ranges).containsExactly("all");
    }

    @Test
    void onlyTheHubSeesTheToken() throws IOException {
        variables.put("HF_TOKEN", "made-up");

        model().require(WEIGHTS);

        assertThat(hub.tokens).containsExactly("hub: Bearer made-up");
    }

    @Test
    void aProxyIsUsedUnlessTheHostIsExempt() throws Exception {
        try (MockHub gone = new MockHub()) {
            variables.put("HF_ENDPOINT", gone.address());
        }
        // The mock answers a proxy's requests as its own.
        variables.put("http_proxy", hub.address().replace("http://", ""));
        variables.put("NO_PROXY", "other, .localhost");
        assertRefused(MockHub.MODEL, "can't be downloaded from localhost (Connection refused");
        variables.put("NO_PROXY", "host");

        assertThat(model().require("config.json")).hasContent(MockHub.CONFIG);
    }

    @Test
    void aWrongNameGetsOneLineAndLeavesNothingInTheCache() {
        assertRefused("someone/wisper", "no such folder, and localhost has no such model");
        assertRefused("base", "neither a folder nor a name on the hub");
        assertRefused("../x/y", "neither a folder nor a name on the hub");
        assertRefused("pom.xml", "a file; give the folder");
        variables.put("HF_HUB_OFFLINE", "1");
        assertRefused(MockHub.MODEL, "run once without HF_HUB_OFFLINE");

        assertThat(home).isEmptyDirectory();
    }

    @Test
    void aCacheThatCantBeWrittenIsNamed() throws IOException {
        variables.put("HF_HUB_CACHE", Files.createFile(home.resolve("file")).toString());

        assertRefused(MockHub.MODEL, "the cache can't be written");
    }

    private void assertRefused(String name, String cause) {
        assertThatThrownBy(() -> named(name).require(WEIGHTS))
                .isInstanceOf(IOException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("\n");
    }

    private ModelFolder model() throws IOException {
        return named(MockHub.MODEL);
    }

    private ModelFolder named(String name) throws IOException {
        return HubModel.named(name, new HubSettings(variables), (file, bytes, total) -> progress.add(bytes));
    }
}
