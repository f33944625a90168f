package org.sonorant.internal.cli.transcribe;

import java.util.List;
import org.sonorant.audio.Microphone;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import picocli.CommandLine.Command;

@Command(
        name = "devices",
        description = "List the microphones, the default first.",
        footer = {"%nExample:", "  sonorant devices"})
public final class DevicesCommand implements Subcommand {
    @Override
    public int run(Console console) {
        List<String> devices = Microphone.devices();
        if (devices.isEmpty()) {
            console.message("microphone: no device can record now; plug one in, or close the program that holds it");
        }
        devices.forEach(console::result);
        return DONE;
    }
}
