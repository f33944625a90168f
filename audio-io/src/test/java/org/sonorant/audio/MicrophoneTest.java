package org.sonorant.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MicrophoneTest {
    private final FakeDevice builtIn = new FakeDevice("Built-in Mic", format -> true);
    private final FakeDevice usb =
            new FakeDevice("USB Mic", format -> format.getSampleRate() == 44_100 && format.getChannels() == 2);
    private final FakeDevice busy = new FakeDevice("Headset", format -> false);
    private final CaptureDevices devices = system(DeviceAccess.ALLOWED, builtIn, usb, busy);
    private final float[] samples = new float[16_000];

    @Test
    void theDefaultDeviceRecords16kHzMonoIntoA100MillisecondBuffer() throws IOException {
        try (Microphone microphone = devices.openDefault()) {
            assertThat(microphone.name()).isEqualTo(devices.names().get(0));
            assertThat(microphone.sampleRate()).isEqualTo(16_000);
            assertThat(builtIn.bufferSize).isEqualTo(3200);
        }
    }

    @Test
    void aDeviceWithOneFormatIsReadInThatFormat() throws IOException {
        try (Microphone microphone = devices.open("usb")) {
            usb.capture(400);

            assertThat(microphone.sampleRate()).isEqualTo(44_100);
            assertThat(microphone.read(samples, 0, samples.length)).isEqualTo(100);
            assertThat(samples[99]).isEqualTo(0x4040 / 32_768f);
        }
    }

    @Test
    void aResampledMicrophoneIsLiveAndClosesTheDevice() throws IOException {
        try (AudioSource resampled = devices.open("usb").resampledTo(16_000)) {
            assertThat(resampled.isLive()).isTrue();
            assertThat(usb.open).isTrue();
        }
        assertThat(usb.open).isFalse();
    }

    @Test
    void missingBusyForbiddenAndAmbiguousDevicesEachGetTheirOwnLine() {
        assertThatThrownBy(() -> system(DeviceAccess.NONE_SEEN).openDefault())
                .hasMessageStartingWith("microphone: none was found; ");
        assertThatThrownBy(() -> system(DeviceAccess.FORBIDDEN).openDefault())
                .hasMessageStartingWith("microphone: permission denied; ");
        assertThatThrownBy(() -> devices.open("Headset")).hasMessageStartingWith("Headset: the device is busy");
        assertThatThrownBy(() -> devices.open("webcam"))
                .hasMessage("webcam: no such microphone; choose one of 'Built-in Mic', 'USB Mic', 'Headset'");
        assertThatThrownBy(() -> devices.open("mic"))
                .hasMessage("mic: several microphones match; choose one of 'Built-in Mic', 'USB Mic'");
    }

    @Test
    void onlyCaptureDeviceFilesCountAsAMicrophone(@TempDir Path folder) throws IOException {
        Files.createFile(folder.resolve("pcmC0D0p"));
        assertThat(DeviceAccess.of(folder)).isEqualTo(DeviceAccess.NONE_SEEN);

        Files.createFile(folder.resolve("pcmC0D0c"));
        assertThat(DeviceAccess.of(folder)).isEqualTo(DeviceAccess.ALLOWED);
    }

    @Test
    void closingFromAnotherThreadEndsAWaitingRead() throws IOException {
        Microphone microphone = devices.openDefault();
        CompletableFuture.delayedExecutor(30, TimeUnit.MILLISECONDS).execute(microphone::close);

        assertThat(microphone.read(samples, 0, samples.length)).isEqualTo(-1);
    }

    @Test
    void anInterruptEndsAWaitingRead() throws IOException {
        try (Microphone microphone = devices.openDefault()) {
            Thread.currentThread().interrupt();

            assertThatThrownBy(() -> microphone.read(samples, 0, 1)).isInstanceOf(InterruptedIOException.class);
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aDeviceIsReleasedEachOfAHundredTimes() throws IOException {
        for (int time = 0; time < 100; time++) {
            try (Microphone microphone = devices.openDefault()) {
                builtIn.capture(2);
                assertThat(microphone.read(samples, 0, 1)).isOne();
            }
            assertThat(builtIn.open).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 0"})
    void onlyADeviceThatHasGivenNothingButZerosIsReportedAndOnce(byte firstLevel, int reports) throws IOException {
        List<String> warnings = new ArrayList<>();
        try (Microphone microphone = devices.openDefault()) {
            microphone.onWarning(warnings::add);
            for (int block = 0; block < 400; block++) {
                builtIn.level = block == 0 ? firstLevel : 0;
                builtIn.capture(640);
                microphone.read(samples, 0, 320);
            }
        }

        assertThat(warnings)
                .hasSize(reports)
                .allMatch(line -> line.startsWith("Built-in Mic: the microphone gives only zeros; "));
    }

    @Test
    void aDeviceThatWasSuspendedIsRestarted() throws IOException {
        try (Microphone microphone = devices.openDefault()) {
            builtIn.capture(2);
            microphone.read(samples, 0, 1);
            builtIn.bytesAfterRestart = 20;

            assertThat(microphone.read(samples, 0, 100)).isEqualTo(10);
        }
    }

    @Test
    void aDeviceThatDeliversNothingIsAnError() throws IOException {
        try (Microphone microphone = devices.openDefault()) {
            assertThatThrownBy(() -> microphone.read(samples, 0, 1))
                    .hasMessageStartingWith("Built-in Mic: the microphone has stopped delivering sound; ");
        }
    }

    @Test
    void whatAFullBufferDroppedIsCountedAndReplacedBySilence() throws IOException {
        builtIn.bufferSize = 3200;
        // The clock is read whenever the buffer is empty. After the first time, the reader is away for a second.
        PrimitiveIterator.OfLong clock = LongStream.of(0, 1_000_000_000)
                .peek(now -> builtIn.capture(now == 0 ? 32_000 : 0))
                .iterator();
        try (LineSource source =
                new LineSource(builtIn.line(), RawFormat.parse("s16le:16000"), "mic", clock::nextLong)) {
            for (int total = 0; total < samples.length; ) {
                total += source.read(samples, total, samples.length - total);
            }

            assertThat(source.lostSamples()).isEqualTo(14_400);
            assertThat(Arrays.copyOf(samples, 1600)).doesNotContain(0f);
            assertThat(Arrays.copyOfRange(samples, 1600, 16_000)).containsOnly(0f);
        }
    }

    private static CaptureDevices system(DeviceAccess access, FakeDevice... devices) {
        return new CaptureDevices(Arrays.stream(devices).map(FakeDevice::mixer).toList(), access);
    }
}
