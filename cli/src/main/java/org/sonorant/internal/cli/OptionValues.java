package org.sonorant.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads the numbers and choices of options. Picocli's own objections name Java's types, as in "is not a long". */
final class OptionValues {
    private OptionValues() {}

    /** Sets up a command and the subcommands that it has by now. */
    static void register(CommandLine command) {
        command.registerConverter(Integer.class, text -> whole(text, Integer::valueOf))
                .registerConverter(int.class, text -> whole(text, Integer::valueOf))
                .registerConverter(Long.class, text -> whole(text, Long::valueOf))
                .registerConverter(long.class, text -> whole(text, Long::valueOf))
                .registerConverter(Double.class, text -> decimal(text, Double::valueOf))
                .registerConverter(double.class, text -> decimal(text, Double::valueOf))
                .registerConverter(Float.class, text -> decimal(text, Float::valueOf))
                .registerConverter(float.class, text -> decimal(text, Float::valueOf));
        registerChoices(command);
    }

    private static void registerChoices(CommandLine command) {
        for (OptionSpec option : command.getCommandSpec().options()) {
            if (option.type().isEnum()) {
                registerChoice(command, option.type());
            }
        }
        command.getSubcommands().values().forEach(OptionValues::registerChoices);
    }

    private static <T> void registerChoice(CommandLine command, Class<T> type) {
        command.registerConverter(type, text -> choice(text, List.of(Objects.requireNonNull(type.getEnumConstants()))));
    }

    private static <T> T whole(String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (NumberFormatException e) {
            throw refusal(
                    text,
                    text.matches("[+-]?[0-9]+")
                            ? "is out of range"
                            : "is not a whole number; write digits alone, without a unit");
        }
    }

    private static <T> T decimal(String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (NumberFormatException e) {
            throw refusal(text, "is not a number; write it like 2 or 0.5, without a unit");
        }
    }

    private static <T> T choice(String text, List<T> choices) {
        return choices.stream()
                .filter(choice -> choice.toString().equalsIgnoreCase(text.equalsIgnoreCase("json") ? "jsonl" : text))
                .findFirst()
                .orElseThrow(() -> refusal(
                        text,
                        "is not one of "
                                + choices.stream()
                                        .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                                        .collect(Collectors.joining(", "))));
    }

    private static TypeConversionException refusal(String text, String reason) {
        return new TypeConversionException("'" + text + "' " + reason);
    }
}
