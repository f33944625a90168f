package org.sonorant.internal.training.tying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.alignment.Alignment.Context;
import org.sonorant.internal.alignment.Alignment.Segment;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.training.tying.Questions.Question;

/** Ties states by splitting, each time, the leaf whose best question gains the most likelihood. */
public final class TreeGrower {
    private static final int LEAST_FRAMES = 200;

    /** A leaf with its best split. Its link is stored at {@code slot} in the roots followed by the nodes. */
    private record Leaf(int slot, List<Map.Entry<Context, Moments>> members, int question, double gain) {}

    private final int phoneCount;
    private final int steps;
    private final int dimension;
    private final Map<Context, Moments> statistics = new LinkedHashMap<>();

    public TreeGrower(int phoneCount, int steps, int dimension) {
        this.phoneCount = phoneCount;
        this.steps = steps;
        this.dimension = dimension;
    }

    public void add(Alignment alignment, float[] features) {
        for (Segment segment : alignment.segments()) {
            Moments moments = statistics.computeIfAbsent(segment.context(), context -> new Moments(dimension));
            for (int frame = 0; frame < segment.frames(); frame++) {
                moments.addFrame(features, (segment.firstFrame() + frame) * dimension);
            }
        }
    }

    /** Returns a tying with up to {@code states} states, and fewer where the data run out. */
    public StateTying grow(int states) {
        List<Question> questions = Questions.derive(statistics, phoneCount, steps, dimension);
        int roots = phoneCount * steps;
        Queue<Leaf> leaves = new PriorityQueue<>(
                Comparator.comparingDouble((Leaf leaf) -> -leaf.gain()).thenComparingInt(Leaf::slot));
        List<List<Map.Entry<Context, Moments>>> trees = Stream.<List<Map.Entry<Context, Moments>>>generate(
                        ArrayList::new)
                .limit(roots)
                .toList();
        statistics.entrySet().stream()
                .filter(entry -> entry.getKey().phone() >= Lexicon.FIRST_SPOKEN_PHONE)
                .forEach(entry -> trees.get(treeOf(entry.getKey())).add(entry));
        for (int root = 0; root < roots; root++) {
            leaves.add(leaf(root, trees.get(root), questions));
        }
        int[] links = new int[roots + Math.max(0, states - roots) * StateTying.NODE_SIZE];
        int end = roots;
        for (; end < links.length && leaves.element().gain() > 0; end += StateTying.NODE_SIZE) {
            Leaf split = leaves.remove();
            Question question = questions.get(split.question());
            links[split.slot()] = (end - roots) / StateTying.NODE_SIZE;
            links[end] = question.subject();
            links[end + 1] = split.question();
            leaves.add(leaf(end + 2, answering(split, question, true), questions));
            leaves.add(leaf(end + 3, answering(split, question, false), questions));
        }
        int[] slots = leaves.stream().mapToInt(Leaf::slot).sorted().toArray();
        for (int state = 0; state < slots.length; state++) {
            links[slots[state]] = ~state;
        }
        return new StateTying(
                phoneCount,
                steps,
                Arrays.copyOf(links, roots),
                Arrays.copyOfRange(links, roots, end),
                answers(questions));
    }

    private int treeOf(Context context) {
        return context.phone() * steps + context.step();
    }

    private Leaf leaf(int slot, List<Map.Entry<Context, Moments>> members, List<Question> questions) {
        Map<Integer, Moments> byAnswer = new LinkedHashMap<>();
        for (Map.Entry<Context, Moments> member : members) {
            for (int subject = StateTying.LEFT; subject <= StateTying.POSITION; subject++) {
                byAnswer.computeIfAbsent(answerIndex(subject, member.getKey()), index -> new Moments(dimension))
                        .add(member.getValue());
            }
        }
        Leaf best = new Leaf(slot, members, 0, 0);
        for (int index = 0; index < questions.size(); index++) {
            double gain = gain(questions.get(index), byAnswer);
            if (gain > best.gain()) {
                best = new Leaf(slot, members, index, gain);
            }
        }
        return best;
    }

    private double gain(Question question, Map<Integer, Moments> byAnswer) {
        Moments yes = new Moments(dimension);
        Moments no = new Moments(dimension);
        byAnswer.forEach((index, moments) -> {
            if (Math.min(index / phoneCount, StateTying.POSITION) == question.subject()) {
                (isYes(question, index) ? yes : no).add(moments);
            }
        });
        return Math.min(yes.count(), no.count()) < LEAST_FRAMES ? 0 : yes.lossOfMerging(no);
    }

    private List<Map.Entry<Context, Moments>> answering(Leaf leaf, Question question, boolean answer) {
        return leaf.members().stream()
                .filter(member -> isYes(question, answerIndex(question.subject(), member.getKey())) == answer)
                .toList();
    }

    private boolean isYes(Question question, int answerIndex) {
        return question.members().get(answerIndex - question.subject() * phoneCount);
    }

    private int answerIndex(int subject, Context context) {
        return StateTying.answerIndex(phoneCount, subject, context.left(), context.right(), context.position());
    }

    private byte[] answers(List<Question> questions) {
        int size = StateTying.questionSize(phoneCount);
        byte[] answers = new byte[questions.size() * size];
        for (int index = 0; index < questions.size(); index++) {
            int start = index * size + questions.get(index).subject() * phoneCount;
            questions.get(index).members().stream().forEach(member -> answers[start + member] = 1);
        }
        return answers;
    }
}
