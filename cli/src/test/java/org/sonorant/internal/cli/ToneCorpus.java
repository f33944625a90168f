package org.sonorant.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/** Recordings of a language whose phones are tones, and the files that training needs. */
record ToneCorpus(Path folder) {
    static final int HEADER_BYTES = 44;
    private static final int RATE = 16_000;
    private static final List<String> WORDS = List.of("ab", "ba", "cd", "dc");

    /** Writes train.tsv, words.dict and text.txt. */
    void write() throws IOException {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>(List.of("id\tspeaker\taudio\ttext"));
        List<String> texts = new ArrayList<>();
        for (int clip = 0; clip < 24; clip++) {
            String text = random.ints(4, 0, WORDS.size()).mapToObj(WORDS::get).collect(Collectors.joining(" "));
            say(clip + ".wav", text);
            rows.add(clip + "\ts" + clip % 3 + "\t" + clip + ".wav\t" + text);
            texts.add(text);
        }
        Files.write(folder.resolve("train.tsv"), rows);
        Files.write(folder.resolve("text.txt"), texts);
        Files.writeString(folder.resolve("words.dict"), "ab A B\nba B A\ncd C D\ndc D C\n");
    }

    /** Writes a WAV file of words between two pauses. */
    Path say(String file, String text) throws IOException {
        String phones = ".." + text.replace(" ", "") + "..";
        int phoneSamples = RATE * 15 / 100;
        int bytes = 2 * phoneSamples * phones.length();
        ByteBuffer wav = ByteBuffer.allocate(HEADER_BYTES + bytes).order(ByteOrder.LITTLE_ENDIAN);
        wav.put("RIFF".getBytes(UTF_8))
                .putInt(36 + bytes)
                .put("WAVEfmt ".getBytes(UTF_8))
                .putInt(16);
        wav.putShort((short) 1).putShort((short) 1).putInt(RATE).putInt(2 * RATE);
        wav.putShort((short) 2).putShort((short) 16).put("data".getBytes(UTF_8)).putInt(bytes);
        Random hiss = new Random(text.hashCode());
        for (int phone : phones.chars().toArray()) {
            double hertz = phone == '.' ? 0 : 400 * Math.pow(2, phone - 'a');
            for (int i = 0; i < phoneSamples; i++) {
                wav.putShort((short) (9000 * Math.sin(2 * Math.PI * hertz * i / RATE) + 30 * hiss.nextGaussian()));
            }
        }
        return Files.write(folder.resolve(file), wav.array());
    }
}
