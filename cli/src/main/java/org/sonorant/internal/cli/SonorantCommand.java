package org.sonorant.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.sonorant.internal.cli.align.AlignCommand;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.ErrorLine;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.eval.EvalCommand;
import org.sonorant.internal.cli.kafka.KafkaCommand;
import org.sonorant.internal.cli.latency.LatencyCommand;
import org.sonorant.internal.cli.latency.Sweep;
import org.sonorant.internal.cli.lexicon.LexiconCommand;
import org.sonorant.internal.cli.lm.LmCommand;
import org.sonorant.internal.cli.lm.NormalizeCommand;
import org.sonorant.internal.cli.model.ModelCommand;
import org.sonorant.internal.cli.punctuate.PunctuateCommand;
import org.sonorant.internal.cli.research.SegmentCommand;
import org.sonorant.internal.cli.serve.ServeCommand;
import org.sonorant.internal.cli.train.EncoderCommand;
import org.sonorant.internal.cli.train.TrainCommand;
import org.sonorant.internal.cli.transcribe.DevicesCommand;
import org.sonorant.internal.cli.transcribe.ListenCommand;
import org.sonorant.internal.cli.transcribe.TranscribeCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** Parses the arguments, runs the subcommand, and turns whatever goes wrong into a line and an exit status. */
@Command(
        name = "sonorant",
        description = "Streaming speech recognition.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"%nExample:", "  sonorant transcribe talk.wav"})
final class SonorantCommand {
    private static final List<Class<?>> SUBCOMMANDS = List.of(
            TranscribeCommand.class,
            ListenCommand.class,
            DevicesCommand.class,
            ServeCommand.class,
            LatencyCommand.class,
            KafkaCommand.class,
            PunctuateCommand.class,
            AlignCommand.class,
            EvalCommand.class,
            TrainCommand.class,
            EncoderCommand.class,
            LexiconCommand.class,
            LmCommand.class,
            NormalizeCommand.class,
            ModelCommand.class,
            SegmentCommand.class,
            CompletionCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            order = 1000,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            scope = ScopeType.INHERIT,
            order = 1001,
            description = "Show the version.")
    boolean version;

    static int run(Console console, String... args) {
        try {
            return parseAndRun(console, args);
        } catch (ParameterException e) {
            String name = e.getCommandLine().getCommandSpec().qualifiedName();
            console.message(name + ": " + e.getMessage() + "; see " + name + " --help");
            return Subcommand.WRONG_USAGE;
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            console.message(ErrorLine.of(e));
            return Subcommand.FAILED;
        }
    }

    private static int parseAndRun(Console console, String[] args) throws IOException, InterruptedException {
        Sweep sweep = new Sweep(args);
        List<CommandLine> path = parser(args).parseArgs(sweep.first()).asCommandLineList();
        CommandLine chosen = path.get(path.size() - 1);
        if (path.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
            console.write(HelpPage.of(chosen));
            return Subcommand.DONE;
        }
        if (path.stream().anyMatch(CommandLine::isVersionHelpRequested)) {
            String release = SonorantCommand.class.getPackage().getImplementationVersion();
            console.result("sonorant " + Objects.requireNonNullElse(release, "(unpackaged)"));
            return Subcommand.DONE;
        }
        if (!(chosen.getCommandSpec().userObject() instanceof Subcommand subcommand)) {
            throw new ParameterException(
                    chosen,
                    "name a command: "
                            + String.join(", ", chosen.getSubcommands().keySet()));
        }
        try {
            return sweep.varies() ? sweep.run(console, SonorantCommand::parser) : subcommand.run(console);
        } catch (UsageException e) {
            throw new ParameterException(chosen, e.getMessage(), e);
        }
    }

    static CommandLine parser(String... args) {
        // Reflecting on every subcommand would slow each start.
        List<Class<?>> named = SUBCOMMANDS.stream()
                .filter(type -> args.length > 0
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine parser = new CommandLine(new SonorantCommand());
        (named.isEmpty() ? SUBCOMMANDS : named).forEach(parser::addSubcommand);
        OptionValues.register(parser);
        return parser.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }
}
