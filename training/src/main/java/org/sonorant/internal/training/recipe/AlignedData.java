package org.sonorant.internal.training.recipe;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.estimation.StateFrames;
import org.sonorant.internal.training.recipe.TrainingData.Example;
import org.sonorant.internal.training.tying.TreeGrower;

/** Clips with their alignments, from which statistics are drawn under any front end and tying. */
record AlignedData(TrainingData data, List<Map.Entry<Example, Alignment>> clips) {
    private static final int MOST_SPLICED_FRAMES_PER_STATE = 1000;

    StateFrames frames(FrontEnd frontEnd, StateTying tying) {
        return gather(
                tying, frontEnd.dimension(), StateFrames.MOST_PER_STATE, example -> data.features(example, frontEnd));
    }

    StateFrames unprojectedFrames(FrontEnd frontEnd, StateTying tying) {
        return gather(tying, frontEnd.projection().inputs(), MOST_SPLICED_FRAMES_PER_STATE, data::spliced);
    }

    StateTying growTrees(FrontEnd frontEnd, StateTying like, int states) {
        TreeGrower trees = new TreeGrower(like.phoneCount(), like.statesPerPhone(), frontEnd.dimension());
        forEach(example -> data.features(example, frontEnd), trees::add);
        return trees.grow(states);
    }

    private StateFrames gather(StateTying tying, int dimension, int most, Function<Example, float[]> features) {
        List<Alignment> alignments = clips.stream().map(Map.Entry::getValue).toList();
        StateFrames frames = new StateFrames(alignments, tying, dimension, most);
        forEach(features, (alignment, values) -> frames.add(alignment, tying, values));
        return frames;
    }

    private void forEach(Function<Example, float[]> features, BiConsumer<Alignment, float[]> consumer) {
        Batches.mapInOrder(
                clips,
                clip -> features.apply(clip.getKey()),
                (clip, values) -> consumer.accept(clip.getValue(), values));
    }
}
