package org.sonorant.internal.cli.transcribe;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognizerOptions;
import org.sonorant.audio.Microphone;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.output.Destinations;
import org.sonorant.internal.cli.output.PartialsOption;
import org.sonorant.internal.cli.output.TranscriptOptions;
import org.sonorant.internal.cli.output.TranscriptPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "listen",
        description = "Transcribe the microphone, until Ctrl-C.",
        footer = {"%nExample:", "  sonorant listen --device usb --duration 15"})
public final class ListenCommand implements Subcommand {
    private static final String STREAM = "microphone";

    @Option(
            names = "--device",
            paramLabel = "NAME",
            description = "A name from 'sonorant devices', or a part of one. Default: the system's.")
    @Nullable
    String device;

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            description = "Stop after this much audio. Default: at Ctrl-C.")
    double seconds = Double.POSITIVE_INFINITY;

    @Mixin
    TranscriptOptions output = new TranscriptOptions();

    @Mixin
    PartialsOption partials = new PartialsOption();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    public int run(Console console) throws IOException, InterruptedException {
        RecognizerOptions options = model.recognizerOptions();
        if (!(seconds > 0)) {
            throw new UsageException("--duration must be above 0");
        }
        try (Destinations destinations = output.destinations(console, List.of(STREAM), model.inputs())) {
            listen(TranscriptPrinter.Style.of(console, destinations, output, partials, model, true), options);
        }
        return DONE;
    }

    private void listen(TranscriptPrinter.Style style, RecognizerOptions options)
            throws IOException, InterruptedException {
        Console console = style.console();
        Microphone microphone = device == null ? Microphone.open() : Microphone.open(device);
        microphone.onWarning(console::message);
        new LiveRun(style, model).transcribe(microphone, STREAM, seconds, options, () -> {
            if (console.isTerminal()) {
                console.message("Listening to " + microphone.name() + ". Ctrl-C finishes.");
            }
        });
        if (microphone.lostSamples() > 0) {
            console.message(String.format(
                    Locale.ROOT,
                    "%s: the system dropped about %.2f s of audio; close programs that keep the cores busy",
                    microphone.name(),
                    (double) microphone.lostSamples() / microphone.sampleRate()));
        }
    }
}
