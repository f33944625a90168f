package org.sonorant.internal.whisper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.neural.KeyValueCache;
import org.sonorant.internal.neural.MatrixKernel;

/** Finds the likeliest texts for the audio that a decoder has listened to. With a width of 1 it is greedy. */
final class BeamSearch {
    /** The kernel multiplies so many vectors for the price of one. */
    static final int WIDEST = MatrixKernel.GROUP;

    private static final MatrixKernel KERNEL = MatrixKernel.best();
    private static final double BEAM_NATS = 6;
    // Once the best text has ended, the others get a few tokens to end too.
    private static final int LAST_STEPS = 3;

    /** A text, by its last token. {@code slot} says whose KV caches hold the tokens before that. */
    record Text(@Nullable Text before, int token, double logProbability, int slot) {
        /** Returns it and its beginnings, from that of one token on. */
        List<Text> steps() {
            List<Text> steps = new ArrayList<>();
            for (Text text = this; text.before != null; text = text.before) {
                steps.add(text);
            }
            Collections.reverse(steps);
            return steps;
        }
    }

    private static final Comparator<Text> BEST_FIRST =
            Comparator.comparingDouble(Text::logProbability).reversed();

    private final TextDecoder decoder;
    private final TokenRules rules;
    private final Scratch scratch;
    private final int width;
    private final int promptTokens;
    private final int mostTokens;
    private final float noSpeech;

    /** Reads the prompt, which ends with the rules' start. */
    BeamSearch(TextDecoder decoder, TokenRules rules, Scratch scratch, int width, int[] prompt, int mostTokens) {
        this.decoder = decoder;
        this.rules = rules;
        this.scratch = scratch;
        this.width = width;
        this.mostTokens = Math.min(mostTokens, decoder.positions().length - prompt.length);
        promptTokens = prompt.length;
        for (KeyValueCache[] text : scratch.texts) {
            Stream.of(text).forEach(cache -> cache.reset(promptTokens + this.mostTokens));
        }
        decoder.advance(
                IntStream.range(0, promptTokens)
                        .mapToObj(at -> new TextDecoder.Step(prompt[at], at, scratch.texts[0]))
                        .toList(),
                scratch);
        float[][] asked = {scratch.residuals[promptTokens - 1], scratch.residuals[promptTokens - rules.start().length]};
        decoder.output().score(asked, asked.length, scratch.logits, scratch.buffers);
        KERNEL.softmax(scratch.logits[1], 0, scratch.logits[1].length);
        noSpeech = scratch.logits[1][rules.noSpeech()];
    }

    float noSpeechProbability() {
        return noSpeech;
    }

    /** Returns the texts that ended, each with the token for that, the best first. */
    List<Text> run() {
        List<Text> ended = new ArrayList<>();
        List<Text> live = List.of(new Text(null, -1, 0, 0));
        for (int length = 0, limit = mostTokens; ; length++) {
            List<Text> best = extend(live, length == 0 ? rules.suppressedFirst() : rules.suppressed());
            if (!best.isEmpty() && best.get(0).token() == rules.end()) {
                limit = Math.min(limit, length + LAST_STEPS);
            }
            best.stream().filter(text -> text.token() == rules.end()).forEach(ended::add);
            live = best.stream().filter(text -> text.token() != rules.end()).toList();
            if (live.isEmpty() || length == limit) {
                ended.sort(BEST_FIRST);
                return ended;
            }
            live = inOwnSlots(live);
            score(live, promptTokens + length);
        }
    }

    private List<Text> extend(List<Text> live, BitSet suppressed) {
        List<Text> candidates = new ArrayList<>();
        double least = Math.exp(-BEAM_NATS);
        for (int index = 0; index < live.size(); index++) {
            Text text = live.get(index);
            float[] logits = scratch.logits[index];
            suppressed.stream().forEach(token -> logits[token] = Float.NEGATIVE_INFINITY);
            KERNEL.softmax(logits, 0, logits.length);
            for (int token : likeliest(logits, least)) {
                candidates.add(new Text(text, token, text.logProbability() + Math.log(logits[token]), text.slot()));
            }
        }
        candidates.sort(BEST_FIRST);
        return candidates.stream()
                .limit(width)
                .filter(text -> text.logProbability() > candidates.get(0).logProbability() - BEAM_NATS)
                .toList();
    }

    /** Returns up to a beam of tokens, leaving out those with less than a share of the first's probability. */
    private int[] likeliest(float[] probabilities, double share) {
        int[] best = new int[width + 1];
        int count = 0;
        double bar = 0;
        for (int token = 0; token < probabilities.length; token++) {
            if (probabilities[token] > bar) {
                int place = count;
                for (; place > 0 && probabilities[best[place - 1]] < probabilities[token]; place--) {
                    best[place] = best[place - 1];
                }
                best[place] = token;
                count = Math.min(width, count + 1);
                bar = Math.max(share * probabilities[best[0]], count == width ? probabilities[best[width - 1]] : 0);
            }
        }
        return Arrays.copyOf(best, count);
    }

    /** Of the texts with one beginning, the first keeps its caches and the others get copies. */
    private List<Text> inOwnSlots(List<Text> live) {
        BitSet needed = new BitSet();
        live.forEach(text -> needed.set(text.slot()));
        BitSet kept = new BitSet();
        List<Text> placed = new ArrayList<>();
        for (Text text : live) {
            int slot = text.slot();
            if (kept.get(slot)) {
                slot = needed.nextClearBit(0);
                needed.set(slot);
                for (int layer = 0; layer < scratch.texts[slot].length; layer++) {
                    scratch.texts[slot][layer].copy(scratch.texts[text.slot()][layer]);
                }
            }
            kept.set(slot);
            placed.add(new Text(text.before(), text.token(), text.logProbability(), slot));
        }
        return placed;
    }

    private void score(List<Text> live, int position) {
        decoder.advance(
                live.stream()
                        .map(text -> new TextDecoder.Step(text.token(), position, scratch.texts[text.slot()]))
                        .toList(),
                scratch);
        decoder.output().score(scratch.residuals, live.size(), scratch.logits, scratch.buffers);
    }
}
