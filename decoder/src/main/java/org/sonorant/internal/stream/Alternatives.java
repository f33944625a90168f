package org.sonorant.internal.stream;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonorant.Alternative;
import org.sonorant.internal.search.NBest;
import org.sonorant.internal.task.Task;

/** Chooses which of an utterance's wordings are listed. */
final class Alternatives {
    private Alternatives() {}

    /** Returns the wordings that end as the best one does after its first words, without that end. */
    static List<NBest.Wording> upTo(List<NBest.Wording> wordings, int words) {
        List<NBest.Wording> starts = new ArrayList<>();
        for (NBest.Wording wording : wordings) {
            List<Integer> best = wordings.get(0).words();
            List<Integer> own = wording.words();
            int end = own.size() - (best.size() - words);
            if (end >= 0 && own.subList(end, own.size()).equals(best.subList(words, best.size()))) {
                starts.add(new NBest.Wording(own.subList(0, end), wording.logOdds()));
            }
        }
        return starts;
    }

    /** Returns the first so many that the task allows, without the words that the best one starts with and has left out. */
    static List<Alternative> of(List<NBest.Wording> wordings, int leftOut, Task task, int most) {
        Map<String, Double> odds = new LinkedHashMap<>();
        for (int i = 0; i < wordings.size() && odds.size() < most; i++) {
            List<Integer> all = wordings.get(i).words();
            boolean startsAlike =
                    Collections.indexOfSubList(all, wordings.get(0).words().subList(0, leftOut)) == 0;
            List<String> words = all.stream()
                    .skip(startsAlike ? leftOut : 0)
                    .map(task.graph().words()::get)
                    .toList();
            if (!words.isEmpty()
                    && task.grammar()
                            .map(grammar -> grammar.tagsOf(words).isPresent())
                            .orElse(true)) {
                odds.putIfAbsent(
                        String.join(" ", words), Math.exp(wordings.get(i).logOdds()));
            }
        }
        double total = odds.values().stream().mapToDouble(Double::doubleValue).sum();
        return odds.entrySet().stream()
                .map(entry -> new Alternative(entry.getKey(), entry.getValue() / total))
                .toList();
    }
}
