package org.sonorant.internal.cli;

import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print a script that completes commands and options in Bash and Zsh.",
        footer = {"%nExample:", "  source <(sonorant completion)"})
final class CompletionCommand implements Subcommand {
    @Override
    public int run(Console console) {
        console.write(AutoComplete.bash("sonorant", SonorantCommand.parser()));
        return DONE;
    }
}
