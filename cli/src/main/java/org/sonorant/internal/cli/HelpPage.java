package org.sonorant.internal.cli;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.sonorant.internal.cli.console.Research;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lays out {@code --help}: the everyday options in the order of their fields, and then those for research. */
final class HelpPage {
    private static final int COLUMNS = 100;

    private HelpPage() {}

    static String of(CommandLine command) {
        command.getCommandSpec()
                .usageMessage()
                .width(COLUMNS)
                .longOptionsMaxWidth(30)
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .parameterListHeading("%n")
                .commandListHeading("%nCommands:%n");
        command.getHelpSectionMap()
                .put(
                        UsageMessageSpec.SECTION_KEY_OPTION_LIST,
                        help -> section(help, "Options", false) + section(help, "Research options", true));
        return command.getUsageMessage(Help.Ansi.OFF);
    }

    private static String section(Help help, String heading, boolean research) {
        List<OptionSpec> options = help.commandSpec().options().stream()
                .filter(option -> isForResearch(option) == research)
                .collect(Collectors.toCollection(ArrayList::new));
        return options.isEmpty()
                ? ""
                : help.createHeading("%n%s:%n", heading) + help.optionListExcludingGroups(options);
    }

    private static boolean isForResearch(OptionSpec option) {
        return option.userObject() instanceof Field field
                && (field.isAnnotationPresent(Research.class)
                        || field.getDeclaringClass().isAnnotationPresent(Research.class));
    }
}
