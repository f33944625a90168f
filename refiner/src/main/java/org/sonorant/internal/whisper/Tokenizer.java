package org.sonorant.internal.whisper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sonorant.internal.checkpoint.JsonObject;
import org.sonorant.internal.checkpoint.ModelFolder;

/** Whisper's byte-level BPE. Its tokens are numbered in the order of their merges, so the vocabulary is all it needs. */
final class Tokenizer {
    private static final Pattern PIECE =
            Pattern.compile("'(?:[stmd]|re|ve|ll)| ?\\p{L}+| ?\\p{N}+| ?[^\\s\\p{L}\\p{N}]+|\\s+(?!\\S)|\\s+");
    // The vocabulary spells each byte with a character that can be seen.
    private static final String SPELLINGS = spellings();

    private final Map<String, Integer> ids;
    private final String[] tokens;

    private Tokenizer(Map<String, Integer> ids, int vocabulary) {
        this.ids = ids;
        tokens = new String[vocabulary];
        Arrays.fill(tokens, "");
        ids.forEach((token, id) -> {
            if (id < vocabulary) {
                tokens[id] = token;
            }
        });
        SPELLINGS.chars().forEach(letter -> id(Character.toString(letter)));
    }

    static Tokenizer load(ModelFolder folder, int vocabulary) throws IOException {
        Map<String, Integer> ids = new HashMap<>();
        Optional<Path> whole = folder.find("tokenizer.json");
        if (whole.isPresent()) {
            JsonObject json = JsonObject.read(whole.get());
            addAll(json.object("model").object("vocab"), ids);
            json.objects("added_tokens").forEach(token -> ids.put(token.text("content"), token.number("id")));
        } else {
            addAll(JsonObject.read(folder.find("vocab.json").orElseThrow(() -> folder.lacks("tokenizer.json"))), ids);
            addAll(JsonObject.read(folder.require("added_tokens.json")), ids);
        }
        return new Tokenizer(ids, vocabulary);
    }

    int id(String token) {
        Integer id = ids.get(token);
        if (id == null || id >= tokens.length) {
            throw new IllegalArgumentException("its tokenizer lacks " + token);
        }
        return id;
    }

    int[] encode(String text) {
        return PIECE.matcher(text)
                .results()
                .flatMap(piece -> merged(piece.group()).stream())
                .mapToInt(this::id)
                .toArray();
    }

    /** Returns a token's part of the text in UTF-8, which may end within a character. */
    byte[] bytes(int token) {
        byte[] bytes = new byte[tokens[token].length()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) SPELLINGS.indexOf(tokens[token].charAt(i));
        }
        return bytes;
    }

    private List<String> merged(String piece) {
        List<String> parts = new ArrayList<>();
        for (byte unit : piece.getBytes(UTF_8)) {
            parts.add(String.valueOf(SPELLINGS.charAt(Byte.toUnsignedInt(unit))));
        }
        for (int at; (at = earliestMerge(parts)) >= 0; ) {
            parts.set(at, parts.get(at) + parts.remove(at + 1));
        }
        return parts;
    }

    private int earliestMerge(List<String> parts) {
        int best = -1;
        for (int at = 0, lowest = tokens.length; at + 1 < parts.size(); at++) {
            int id = ids.getOrDefault(parts.get(at) + parts.get(at + 1), lowest);
            if (id < lowest) {
                lowest = id;
                best = at;
            }
        }
        return best;
    }

    private static void addAll(JsonObject json, Map<String, Integer> ids) {
        json.names().forEach(token -> ids.put(token, json.number(token)));
    }

    private static String spellings() {
        StringBuilder spellings = new StringBuilder();
        for (int unit = 0, spare = 256; unit < 256; unit++) {
            boolean visible = (unit > ' ' && unit <= '~') || (unit > 0xa0 && unit != 0xad);
            spellings.append((char) (visible ? unit : spare++));
        }
        return spellings.toString();
    }
}
