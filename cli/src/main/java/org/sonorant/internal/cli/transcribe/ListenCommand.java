package org.sonorant.internal.cli.transcribe;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognizerOptions;
import org.sonorant.audio.Microphone;
import org.sonorant.internal.call.Warnings;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.options.Recordings;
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
    private static final Recordings.Named STREAM = Recordings.Named.of("microphone");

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

    @Option(
            names = "--channel",
            paramLabel = "each",
            description = "Take each side of a stereo device for a speaker. Default: mixed.")
    @Nullable
    String channel;

    @Mixin
    SpeakerNames names = new SpeakerNames();

    @Mixin
    TranscriptOptions output = new TranscriptOptions();

    @Mixin
    PartialsOption partials = new PartialsOption();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    public int run(Console console) throws IOException, InterruptedException {
        RecognizerOptions options = output.applyTo(model.recognizerOptions(), channel != null);
        if (!(seconds > 0)) {
            throw new UsageException("--duration must be above 0");
        }
        if (channel != null && !channel.equalsIgnoreCase("each")) {
            throw new UsageException("a microphone's --channel can only be each");
        }
        Speakers speakers = names.checked(channel != null);
        try (Destinations destinations = output.destinations(console, List.of(STREAM), model.inputs(), true)) {
            if (output.replacesEarlierText()) {
                console.message(output.output + ": this will be replaced at the end if you speak; --append adds to it");
            }
            model.download(options, console);
            listen(TranscriptPrinter.Style.of(console, destinations, output, partials, model, true), speakers, options);
            destinations.finish(STREAM, false);
            destinations.commit();
        }
        return DONE;
    }

    private Microphone open(boolean stereo) throws IOException {
        if (stereo) {
            return Microphone.openStereo(device);
        }
        return device == null ? Microphone.open() : Microphone.open(device);
    }

    private void listen(TranscriptPrinter.Style style, Speakers speakers, RecognizerOptions options)
            throws IOException, InterruptedException {
        Console console = style.console();
        Microphone microphone = open(speakers.eachChannel());
        microphone.onWarning(console::message);
        LiveRun run = new LiveRun(style, model, STREAM, speakers, Warnings.unheard(), () -> {
            if (console.isTerminal()) {
                console.message("Listening to " + microphone.name() + ". Ctrl-C finishes.");
            }
        });
        run.transcribe(microphone, seconds, options);
        if (microphone.lostSamples() > 0) {
            console.message(String.format(
                    Locale.ROOT,
                    "%s: the system dropped about %.2f s of audio; close programs that keep the cores busy",
                    microphone.name(),
                    (double) microphone.lostSamples() / microphone.sampleRate()));
        }
    }
}
