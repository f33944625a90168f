package org.sonorant.internal.cli.output;

import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.kafka.tools.TranscriptEvent;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how events are printed. */
public final class OutputOptions {
    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "text (a line for each utterance; the default) or jsonl.")
    public Format format = Format.TEXT;

    @Mixin
    public PartialsOption partials = new PartialsOption();

    @Mixin
    public StyleOption style = new StyleOption();

    public void print(Console console, TranscriptEvent event) {
        console.result(format.line(event, style.or(console.isTerminal() && !event.isPartial())));
    }
}
