package org.sonorant.internal.numerals;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.spoken.WordTable;

/** What may follow an amount: currencies, units of measure, and things that are counted. */
final class Units {
    static final Map<String, String> CURRENCIES = WordTable.parse("dollar=$, dollars=$, euro=€, euros=€, yen=¥");

    private static final Map<String, String> SIGNS = WordTable.parse(
            """
            percent=%, per cent=%, degrees celsius=°C, degree celsius=°C, degrees centigrade=°C, degrees fahrenheit=°F
            degree fahrenheit=°F
            """);
    private static final Map<String, String> SYMBOLS = WordTable.parse(
            """
            kilometer=km, kilometre=km, meter=m, metre=m, centimeter=cm, centimetre=cm, millimeter=mm, millimetre=mm
            kilogram=kg, gram=g, milligram=mg, milliliter=ml, millilitre=ml, kilobyte=KB, megabyte=MB, gigabyte=GB
            terabyte=TB, hertz=Hz, kilohertz=kHz, megahertz=MHz, gigahertz=GHz, kilowatt=kW, megawatt=MW
            kilowatt hour=kWh, millisecond=ms, mile per hour=mph, miles per hour=mph, miles an hour=mph
            kilometer per hour=km/h, kilometers per hour=km/h, kilometres per hour=km/h, kilometers an hour=km/h
            """);

    /** These stay words, but even a small number before them is written in digits. */
    private static final Set<String> SPELLED = WordTable.setOf(
            "cents pence miles inches yards pounds ounces gallons liters litres tons acres degrees volts watts");

    private static final Set<String> COUNTED = WordTable.setOf(
            """
            second seconds minute minutes hour hours day days week weeks month months year years times people feet
            bucks grand cent pound mile inch degree
            """);
    private static final List<Map.Entry<String, String>> LONGEST_FIRST = endings();

    /** What is written after the digits, with its space if it has one, and the index of the word after the unit. */
    record Unit(String ending, int end) {}

    private Units() {}

    static @Nullable Unit read(Words words, int start) {
        for (Map.Entry<String, String> unit : LONGEST_FIRST) {
            int end = words.after(start, unit.getKey());
            if (end >= 0) {
                return new Unit(unit.getValue(), end);
            }
        }
        return null;
    }

    /** Tells whether the words before an index are an amount, so that "twenty thirty minutes" is no year or time. */
    static boolean followsAmount(Words words, int index) {
        return words.isIn(index, COUNTED) || CURRENCIES.containsKey(words.at(index)) || read(words, index) != null;
    }

    private static List<Map.Entry<String, String>> endings() {
        Map<String, String> endings = new HashMap<>(SIGNS);
        SYMBOLS.forEach((name, symbol) -> {
            endings.put(name, " " + symbol);
            endings.put(name + "s", " " + symbol);
        });
        SPELLED.forEach(name -> endings.put(name, " " + name));
        return endings.entrySet().stream()
                .sorted(Comparator.comparing(unit -> -unit.getKey().length()))
                .toList();
    }
}
