package org.sonorant.internal.search;

import static org.sonorant.internal.lexicon.Lexicon.SILENCE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.language.LanguageModel;

/** Lists every sequence of words and pauses and every timing of its states, without the search graph. */
record BruteForce(SmallWorld world, SearchTuning tuning, int frames) {
    /** One way to spend the frames. */
    record Way(List<String> words, int[] states, boolean[] entering) {}

    private record Sound(int phone, WordPosition position) {}

    /** Gives each way with its score, all but the acoustic likelihood. */
    void forEach(ObjDoubleConsumer<Way> visitor) {
        grow(List.of(), List.of(), world.language.startState(), 0, visitor);
    }

    private void grow(List<String> words, List<Sound> sounds, int state, double score, ObjDoubleConsumer<Way> visitor) {
        if ((sounds.size() - 1) * world.tying.statesPerPhone() >= frames) {
            return;
        }
        if (!sounds.isEmpty()) {
            boolean endsInPause = sounds.get(sounds.size() - 1).phone() == SILENCE;
            double ended = score + (words.isEmpty() ? 0 : world.language.endLogProbability(state));
            int[] states = tiedStates(sounds);
            // Audio may stop anywhere in a pause.
            int optional = endsInPause ? world.tying.statesPerPhone() - 1 : 0;
            for (int length = states.length - optional; length <= states.length; length++) {
                time(
                        new Way(words, new int[frames], new boolean[frames]),
                        Arrays.copyOf(states, length),
                        0,
                        0,
                        ended,
                        visitor);
            }
        }
        grow(
                words,
                plus(sounds, new Sound(SILENCE, WordPosition.ALONE)),
                state,
                score - tuning.pausePenalty() + pauseWeight(words, sounds),
                visitor);
        for (int word = 0; word < world.language.words().size(); word++) {
            String text = world.language.words().get(word);
            long step = world.language.advance(state, word);
            var entry = world.lexicon.entry(text);
            for (int variant = 0; variant < entry.weights().length; variant++) {
                int[] phones = entry.pronunciations().get(variant);
                List<Sound> longer = sounds;
                for (int i = 0; i < phones.length; i++) {
                    longer = plus(longer, new Sound(phones[i], WordPosition.of(i, phones.length)));
                }
                double added = LanguageModel.logProbabilityOf(step) - tuning.wordPenalty() + entry.weights()[variant];
                grow(plus(words, text), longer, LanguageModel.stateOf(step), score + added, visitor);
            }
        }
    }

    private float pauseWeight(List<String> words, List<Sound> sounds) {
        boolean afterWord = !sounds.isEmpty() && sounds.get(sounds.size() - 1).phone() != SILENCE;
        return afterWord ? world.lexicon.entry(words.get(words.size() - 1)).pauseWeight() : 0;
    }

    private int[] tiedStates(List<Sound> sounds) {
        int steps = world.tying.statesPerPhone();
        var states = new int[sounds.size() * steps];
        for (int i = 0; i < states.length; i++) {
            int at = i / steps;
            int left = at == 0 ? SILENCE : sounds.get(at - 1).phone();
            int right = at == sounds.size() - 1 ? SILENCE : sounds.get(at + 1).phone();
            Sound sound = sounds.get(at);
            states[i] = world.tying.tiedState(left, sound.phone(), right, sound.position(), i % steps);
        }
        return states;
    }

    private void time(Way way, int[] states, int index, int frame, double score, ObjDoubleConsumer<Way> visitor) {
        if (index == states.length) {
            return;
        }
        way.states()[frame] = states[index];
        if (frame < frames - 1) {
            double stay = world.acoustic.stayProbability(states[index]);
            way.entering()[frame + 1] = false;
            time(way, states, index, frame + 1, score + tuning.acousticScale() * Math.log(stay), visitor);
            way.entering()[frame + 1] = true;
            time(way, states, index + 1, frame + 1, score + tuning.acousticScale() * Math.log(1 - stay), visitor);
        } else if (index == states.length - 1) {
            visitor.accept(way, score);
        }
    }

    private static <T> List<T> plus(List<T> list, T item) {
        var longer = new ArrayList<>(list);
        longer.add(item);
        return longer;
    }
}
