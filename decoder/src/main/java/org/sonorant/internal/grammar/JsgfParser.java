package org.sonorant.internal.grammar;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonorant.internal.text.UserText;

/** Reads a grammar in the JSpeech Grammar Format, without imports. Any of its public rules may be said. */
final class JsgfParser {
    static final int DEEPEST = 100;

    private static final Pattern WEIGHT =
            Pattern.compile("\\s*((?:\\d{1,20}\\.?\\d{0,20}|\\.\\d{1,20})(?:[eE][-+]?\\d{1,2})?)[fF]?\\s*");

    private final UserText text;
    private final JsgfScanner in;
    private final Map<String, Expansion> named = new HashMap<>();
    private final List<Expansion.Reference> published = new ArrayList<>();
    private final List<Expansion.Reference> used = new ArrayList<>();
    private String grammarName = "";

    JsgfParser(UserText text) {
        this.text = text;
        in = new JsgfScanner(text);
    }

    Rules parse() throws IOException {
        while (in.peek() != JsgfScanner.END) {
            statement();
        }
        for (Expansion.Reference reference : used) {
            if (!named.containsKey(reference.rule())) {
                throw text.mistake(
                        reference.line(), "<" + reference.rule() + "> is not defined; define it or correct the name");
            }
        }
        if (published.isEmpty()) {
            throw text.mistake(1, "no rule is public; write public before those that may be said");
        }
        return new Rules(Expansion.anyOf(published), named);
    }

    private void statement() throws IOException {
        String keyword = in.isAtWord() ? in.word() : "";
        switch (keyword.toLowerCase(Locale.ROOT)) {
            case "grammar" -> {
                grammarName = in.isAtWord() ? in.word() : "";
                skipRestOfLine(keyword);
            }
            case "#jsgf" -> skipRestOfLine(keyword);
            case "import" -> throw in.mistake("imports are not read; copy the rules into this grammar");
            case "public", "" -> rule(!keyword.isEmpty());
            default -> throw in.mistake("expected a rule such as <name> = words; but found " + UserText.quote(keyword));
        }
    }

    private void skipRestOfLine(String keyword) throws IOException {
        for (int line = in.line(); in.isAtWord() && in.line() == line; ) {
            in.word();
        }
        in.require(';', "after the " + keyword + " line");
    }

    private void rule(boolean isPublic) throws IOException {
        if (in.peek() != '<') {
            throw in.mistake("expected a rule such as <name> = words; but found " + in.next());
        }
        Expansion.Reference name = reference();
        in.require('=', "after <" + name.rule() + ">");
        Expansion body = alternatives(0);
        in.require(';', "at the end of <" + name.rule() + ">");
        if (named.put(name.rule(), body) != null) {
            throw text.mistake(name.line(), "<" + name.rule() + "> is defined twice; rename or join them");
        }
        if (isPublic) {
            published.add(name);
        }
    }

    private Expansion alternatives(int depth) throws IOException {
        requireShallow(depth);
        boolean weighted = in.peek() == '/';
        List<Expansion> options = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        do {
            if (weighted != (in.peek() == '/')) {
                throw in.mistake("only some of these alternatives have a weight; give one to all or to none");
            }
            weights.add(weighted ? weight() : 1);
            options.add(sequence(depth));
        } while (in.take('|'));
        double heaviest = Collections.max(weights);
        return new Expansion.Choice(IntStream.range(0, options.size())
                .filter(index -> weights.get(index) > 0)
                .mapToObj(index ->
                        new Expansion.Weighted(options.get(index), (float) Math.log(weights.get(index) / heaviest)))
                .toList());
    }

    private double weight() throws IOException {
        String written = in.enclosed('/');
        Matcher number = WEIGHT.matcher(written);
        if (!number.matches()) {
            throw in.mistake(UserText.quote(written) + " is no weight; write a number such as /2.5/");
        }
        return Double.parseDouble(number.group(1));
    }

    private Expansion sequence(int depth) throws IOException {
        List<Expansion> parts = new ArrayList<>();
        while (in.isAtWord() || "<([\"".indexOf(in.peek()) >= 0) {
            parts.add(withOperators(item(depth), depth));
        }
        if (parts.isEmpty()) {
            throw in.mistake("expected a word, a rule or a bracket, but found " + in.next());
        }
        return new Expansion.Sequence(parts);
    }

    private Expansion item(int depth) throws IOException {
        int line = in.line();
        if (in.take('(')) {
            return bracketed(')', depth);
        } else if (in.take('[')) {
            return optional(bracketed(']', depth));
        } else if (in.peek() == '<') {
            return use(reference());
        }
        return Expansion.words(text.words(in.peek() == '"' ? in.enclosed('"') : in.word(), line), line);
    }

    private Expansion withOperators(Expansion item, int depth) throws IOException {
        for (int level = depth; ; requireShallow(++level)) {
            if (in.take('+')) {
                item = new Expansion.Repeat(item);
            } else if (in.take('*')) {
                item = optional(new Expansion.Repeat(item));
            } else if (in.peek() == '{') {
                item = new Expansion.Tagged(item, in.enclosed('}').strip());
            } else {
                return item;
            }
        }
    }

    private Expansion bracketed(char close, int depth) throws IOException {
        int line = in.line();
        Expansion inside = alternatives(depth + 1);
        in.require(close, "for the bracket on line " + line);
        return inside;
    }

    private Expansion use(Expansion.Reference reference) {
        if (reference.rule().equals("NULL")) {
            return Expansion.NOTHING;
        } else if (reference.rule().equals("VOID")) {
            return Expansion.anyOf(List.of());
        }
        used.add(reference);
        return reference;
    }

    /** A name may be qualified by its grammar's, with or without the package. */
    private Expansion.Reference reference() throws IOException {
        String name = in.enclosed('>').strip();
        int dot = name.lastIndexOf('.');
        String grammar = dot < 0 ? grammarName : name.substring(0, dot);
        if (!grammar.equals(grammarName) && !grammar.equals(grammarName.substring(grammarName.lastIndexOf('.') + 1))) {
            throw in.mistake("<" + name + "> is in another grammar; copy its rule into this one");
        }
        return new Expansion.Reference(name.substring(dot + 1), in.line());
    }

    private static Expansion optional(Expansion body) {
        return Expansion.anyOf(List.of(body, Expansion.NOTHING));
    }

    private void requireShallow(int depth) throws IOException {
        if (depth > DEEPEST) {
            throw in.mistake("this is nested more than " + DEEPEST + " deep; flatten it");
        }
    }
}
