package org.sonorant.internal.transcriber;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A user's phrases and their possessives, letter by letter, with a space before each word. It is immutable once built. */
public final class PhraseTrie {
    public static final PhraseTrie NONE = new PhraseTrie();

    // The phrases of a list share this bonus, as they share a probability.
    private static final double LIST_NATS = 14;
    private static final double MOST_NATS = 12;
    // A shorter phrase gets less, as other speech is likelier to sound like it.
    private static final double LETTERS_FOR_FULL_BONUS = 8;

    private final Map<Character, PhraseTrie> children = new HashMap<>();
    private float bonus;
    private float mostBonus;

    private PhraseTrie() {}

    /** Takes the spoken words of each phrase, and how many nats likelier than usual it is. */
    public static PhraseTrie of(Map<List<String>, Float> boosts) {
        PhraseTrie root = new PhraseTrie();
        double full = Math.min(MOST_NATS, LIST_NATS - Math.log(boosts.size()));
        boosts.forEach((words, boost) -> {
            String text = " " + String.join(" ", words);
            float bonus = (float) (full * Math.min(1, (text.length() - words.size()) / LETTERS_FOR_FULL_BONUS)) + boost;
            root.add(text, bonus);
            root.add(text + "'s", bonus);
        });
        return root;
    }

    /** Returns where some more letters lead, or nothing if no phrase goes on with them. */
    public @Nullable PhraseTrie after(String letters) {
        PhraseTrie node = this;
        for (int at = 0; node != null && at < letters.length(); at++) {
            node = node.children.get(letters.charAt(at));
        }
        return node;
    }

    /** Returns the nats that a phrase which ends here gains, or 0 if none does. */
    public float bonus() {
        return bonus;
    }

    /** Returns the highest bonus from here on. */
    public float mostBonus() {
        return mostBonus;
    }

    /** Returns the most that phrases which do not overlap gain in some words. */
    public double bonusIn(List<String> words) {
        double[] upTo = new double[words.size() + 1];
        for (int start = 0; start < words.size(); start++) {
            upTo[start + 1] = Math.max(upTo[start + 1], upTo[start]);
            PhraseTrie node = this;
            for (int end = start; end < words.size() && (node = node.after(" " + words.get(end))) != null; end++) {
                upTo[end + 1] = Math.max(upTo[end + 1], upTo[start] + node.bonus);
            }
        }
        return upTo[words.size()];
    }

    private void add(String text, float gain) {
        PhraseTrie node = this;
        node.mostBonus = Math.max(node.mostBonus, gain);
        for (int at = 0; at < text.length(); at++) {
            node = node.children.computeIfAbsent(text.charAt(at), letter -> new PhraseTrie());
            node.mostBonus = Math.max(node.mostBonus, gain);
        }
        node.bonus = Math.max(node.bonus, gain);
    }
}
