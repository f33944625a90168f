package org.sonorant.internal.grammar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.language.Automaton;
import org.sonorant.internal.language.LanguageModel;
import org.sonorant.internal.text.UserText;

class GrammarTest {
    private static final List<String> WORDS = List.of("a", "b", "c");

    /** One language, written twice. */
    record Twins(String jsgf, String regex) {}

    @Provide
    Arbitrary<Twins> twins() {
        return Arbitraries.longs().map(seed -> twins(new Random(seed), 4));
    }

    @Property(seed = "1", tries = 150)
    void allowsWhatTheSameRegularExpressionMatches(@ForAll("twins") Twins twins) throws IOException {
        Grammar grammar = grammar("public <top> = c <rest>;\n<rest> = " + twins.jsgf() + ";");
        Pattern pattern = Pattern.compile("c" + twins.regex());

        for (int number = 0; number < 364; number++) {
            List<String> words = new ArrayList<>();
            for (int rest = number; rest > 0; rest = (rest - 1) / 3) {
                words.add(WORDS.get((rest - 1) % 3));
            }
            boolean matches = pattern.matcher(String.join("", words)).matches();
            assertThat(grammar.tagsOf(words).isPresent()).as("%s", words).isEqualTo(matches);
            assertThat(logProbability(grammar, words) > Float.NEGATIVE_INFINITY)
                    .as("%s", words)
                    .isEqualTo(matches);
        }
    }

    @Property(seed = "2", tries = 500)
    void aDamagedGrammarIsReadOrRefusedByName(@ForAll("twins") Twins twins, @ForAll long seed) {
        var random = new Random(seed);
        var text = new StringBuilder("#JSGF V1.0;\ngrammar g;\npublic <top> = c " + twins.jsgf() + " [<top>];");
        String symbols = ";=|*+<>()[]{}/\"\\\n 0";
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(2),
                    random.nextBoolean() ? "" : "" + symbols.charAt(random.nextInt(symbols.length())));
        }

        Throwable refusal = catchThrowable(() -> grammar(text.toString()));

        assertThat(refusal == null
                        || (refusal instanceof IOException
                                && refusal.getMessage().startsWith("g.gram:")))
                .as("%s: %s", text, refusal)
                .isTrue();
    }

    @Test
    void tagsComeWhereTheirPartsEnd() throws IOException {
        Grammar grammar = grammar(
                """
                #JSGF V1.0 UTF-8 en;
                grammar lights; // a comment
                /* another
                   one */
                public <c> = (Turn <lights.state> {switch}) "the Light" {a \\} b} <NULL>;
                <state> = on {on} | off {off} | <VOID> never;
                """);

        assertThat(grammar.tagsOf(List.of("turn", "off", "the", "light"))).contains(List.of("off", "switch", "a } b"));
        assertThat(grammar.tagsOf(List.of("turn", "never", "the", "light"))).isEmpty();
    }

    @Test
    void weightsHoldAcrossASharedBeginning() throws IOException {
        Grammar grammar = grammar("public <c> = /9/ a b | /1/ a c | /0/ b;");

        assertThat(Math.exp(logProbability(grammar, List.of("a", "b")))).isCloseTo(0.9, within(0.01));
        assertThat(Math.exp(logProbability(grammar, List.of("a", "c")))).isCloseTo(0.1, within(0.01));
        assertThat(grammar.tagsOf(List.of("b"))).isEmpty();
    }

    @Test
    void aRuleMayEndInItself() throws IOException {
        assertThat(grammar("public <c> = a | b <c>;").tagsOf(List.of("b", "b", "a")))
                .isPresent();
    }

    @Test
    void tagsAroundARecursionComeWhereTheirPartsEnd() throws IOException {
        Grammar grammar = grammar("public <s> = <a> {s} now {n}; <a> = go {g} | (very <b>) {v}; <b> = (so <a>) {o};");

        assertThat(grammar.tagsOf(List.of("very", "so", "very", "so", "go", "now")))
                .contains(List.of("g", "o", "v", "o", "v", "s", "n"));
    }

    @Test
    void theGrammarsNameMayBeOnTheNextLineAndQualifyItsRules() throws IOException {
        assertThat(grammar("grammar\n  com.acme.t;\npublic <a>\n= <t.b> <com.acme.t.b>; <b> = go;")
                        .tagsOf(List.of("go", "go")))
                .isPresent();
    }

    @ParameterizedTest
    @CsvSource({"ISO8859-2, ISO8859-2", "ISO8859-2, UTF-8", "UTF-8, UTF-16", "Cp1250, Cp1250"})
    void aFileIsReadInTheEncodingOfItsHeaderUnlessItIsUnicode(String named, String used, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(
                folder.resolve("g"), "#JSGF V1.0 " + named + " cs;\npublic <a> = Dvořák;", Charset.forName(used));

        assertThat(Grammar.of(GrammarFile.read(file)).wordLines()).containsOnlyKeys("dvořák");
    }

    @Test
    void aListHasAPhraseOnEachLine() throws IOException {
        Grammar grammar = grammar("# lights\r\n\r\nTurn it on!\r\n\"What’s up?\"\r\n");

        assertThat(grammar.wordLines())
                .containsEntry("turn", 3)
                .containsEntry("what's", 4)
                .hasSize(5);
        assertThat(grammar.tagsOf(List.of("turn", "it", "on"))).contains(List.of());
        assertThat(grammar.tagsOf(List.of("turn", "it"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '`',
            value = {
                "public <a> = x;~public <b> = <c>;@ :2: <c> is not defined",
                "public <a> = x~<b> = y;@ :2: expected ; at the end of <a>, but found '='",
                "~public <a> = (x~| y;@ :3: expected ) for the bracket on line 2",
                "public <a> = x |~;@ :2: expected a word",
                "public <a> = x;~<a> = y;@ :2: <a> is defined twice",
                "<a> = x;@ :1: no rule is public",
                "public <a> =~/2/ x | y;@ :2: only some of these alternatives",
                "public <a> = /-1/ x;@ :1: '-1' is no weight",
                "public <a> = x~{open;@ :2: this { is never closed",
                "public <a> = x;~/* open@ :2: this comment never ends",
                "public <a> = x |~<a> y;@ :2: <a> refers to itself before its end",
                "grammar t;~public <a> = <other.b>; <b> = x;@ :2: <other.b> is in another grammar",
                "#JSGF V1.0;~import <b.*>;@ :2: imports are not read",
                "public <a> = x <VOID>;@ : the grammar allows no sentence",
                "~@ : the grammar allows no sentence"
            })
    void aMistakeIsReportedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> grammar(text.replace('~', '\n'))).hasMessageStartingWith("g.gram" + message);
    }

    @Test
    void aGrammarPastALimitIsRefused() {
        String doubling = IntStream.range(0, 60)
                .mapToObj(n -> "<r" + n + "> = <r" + (n + 1) + "> <r" + (n + 1) + ">;")
                .collect(Collectors.joining());
        String chain = IntStream.range(0, 5000)
                .mapToObj(n -> "<r" + n + "> = <r" + (n + 1) + ">;")
                .collect(Collectors.joining());

        assertThatThrownBy(() -> grammar("public <a> = " + "(".repeat(100_000)))
                .hasMessageContaining("nested more than 100");
        assertThatThrownBy(() -> grammar("public <a> = x" + "+".repeat(100_000)))
                .hasMessageContaining("nested more than 100");
        assertThatThrownBy(() -> grammar("public " + chain + "<r5000> = x;")).hasMessageContaining("nested too deep");
        assertThatThrownBy(() -> grammar("public " + doubling + "<r60> = x;"))
                .hasMessageContaining("more than 500000 parts");
        assertThatThrownBy(() -> grammar("public <a> = (x | y)* x" + " (x | y)".repeat(40) + ";"))
                .hasMessageContaining("steps to compile");
        assertThatThrownBy(() -> grammar("x\n".repeat(2_000_001))).hasMessageContaining("longer than");
    }

    private static Twins twins(Random random, int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            String word = WORDS.get(random.nextInt(3));
            return new Twins(word, word);
        }
        Twins one = twins(random, depth - 1);
        Twins other = twins(random, depth - 1);
        String either = "(?:" + one.regex() + "|" + other.regex() + ")";
        return switch (random.nextInt(8)) {
            case 0 -> new Twins("(" + one.jsgf() + " | " + other.jsgf() + ")", either);
            case 1 -> new Twins("(/3/ " + one.jsgf() + " | /0.5/ " + other.jsgf() + ")", either);
            case 2 -> new Twins("[" + one.jsgf() + "]", "(?:" + one.regex() + ")?");
            case 3 -> new Twins("(" + one.jsgf() + ")*", "(?:" + one.regex() + ")*");
            case 4 -> new Twins("(" + one.jsgf() + ")+", "(?:" + one.regex() + ")+");
            case 5 -> new Twins("(" + one.jsgf() + ") {tag}", one.regex());
            default -> new Twins(one.jsgf() + " " + other.jsgf(), one.regex() + other.regex());
        };
    }

    private static float logProbability(Grammar grammar, List<String> words) {
        var automaton = new Automaton(List.copyOf(grammar.wordLines().keySet()), grammar.states());
        int state = automaton.startState();
        float sum = 0;
        for (String word : words) {
            long step = automaton.advance(state, automaton.words().indexOf(word));
            state = LanguageModel.stateOf(step);
            sum += LanguageModel.logProbabilityOf(step);
        }
        return sum + automaton.endLogProbability(state);
    }

    private static Grammar grammar(String text) throws IOException {
        return Grammar.of(UserText.of("g.gram", text));
    }
}
