package org.sonorant.internal.training.discrimination;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.discrimination.Confusions.Confusion;

/** Trains a FAHMM's means for maximum mutual information (MMI). Each update hears the next share of the clips. */
public final class MmiTrainer {
    /** A clip's frames, end to end, and the aligned state of each. */
    public record AlignedClip(Supplier<float[]> features, int[] states) {}

    private final List<AlignedClip> clips;
    private final int[] treeOfStates;
    private final double acousticScale;
    private final Consumer<String> progress;

    public MmiTrainer(List<AlignedClip> clips, int[] treeOfStates, double acousticScale, Consumer<String> progress) {
        this.clips = clips;
        this.treeOfStates = treeOfStates;
        this.acousticScale = acousticScale;
        this.progress = progress;
    }

    public Fahmm train(Fahmm start, int updates, int shares) {
        StateBigram bigram =
                new StateBigram(clips.stream().map(AlignedClip::states).toList(), start, acousticScale);
        Fahmm model = start;
        for (int update = 0; update < updates; update++) {
            List<AlignedClip> share = IntStream.iterate(update % shares, i -> i < clips.size(), i -> i + shares)
                    .mapToObj(clips::get)
                    .toList();
            model = improve(model, bigram, share);
        }
        return model;
    }

    private Fahmm improve(Fahmm model, StateBigram bigram, List<AlignedClip> share) {
        Confusions confusions = new Confusions(model, bigram, treeOfStates, acousticScale);
        List<List<Confusion>> ofStates = Stream.<List<Confusion>>generate(ArrayList::new)
                .limit(model.stateCount())
                .toList();
        Batches.mapInOrder(
                share,
                clip -> confusions.in(clip.features().get(), clip.states()),
                (clip, found) -> found.forEach(
                        confusion -> ofStates.get(confusion.state()).add(confusion)));
        double lost = ofStates.stream()
                .flatMap(List::stream)
                .mapToDouble(confusion -> Math.max(0, confusion.gap()))
                .sum();
        long frames = share.stream().mapToLong(clip -> clip.states().length).sum();
        progress.accept(String.format(
                Locale.ROOT, "  %.1f%% of %,d frames go to other states", 100 * lost / Math.max(1, frames), frames));
        return new Fahmm(
                model.loadings(),
                IntStream.range(0, model.stateCount())
                        .parallel()
                        .mapToObj(state -> new ExtendedBaumWelch(model, state).after(ofStates.get(state)))
                        .toList());
    }
}
