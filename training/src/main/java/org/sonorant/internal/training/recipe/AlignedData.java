package org.sonorant.internal.training.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.training.alignment.Alignment;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.estimation.StateFrames;
import org.sonorant.internal.training.recipe.TrainingData.Example;
import org.sonorant.internal.training.tying.TreeGrower;

/** Clips with their alignments, from which statistics are drawn under any front end and tying. */
record AlignedData(TrainingData data, List<Map.Entry<Example, Alignment>> clips) {
    private static final int MOST_FRAMES_PER_STATE = 30_000;
    private static final int MOST_SPLICED_FRAMES_PER_STATE = 1000;

    StateFrames frames(FrontEnd frontEnd, StateTying tying) {
        return gather(
                tying,
                frontEnd.dimension(),
                MOST_FRAMES_PER_STATE,
                cepstra -> ClipFeatures.projected(cepstra, frontEnd));
    }

    StateFrames splicedFrames(FrontEnd frontEnd, StateTying tying) {
        return gather(
                tying,
                frontEnd.projection().inputs(),
                MOST_SPLICED_FRAMES_PER_STATE,
                cepstra -> ClipFeatures.spliced(cepstra, frontEnd));
    }

    float[] varianceFloor(FrontEnd frontEnd, StateTying tying) {
        return frames(frontEnd, tying).varianceFloor();
    }

    StateTying growTrees(FrontEnd frontEnd, StateTying like, int states) {
        TreeGrower trees = new TreeGrower(like.phoneCount(), like.statesPerPhone(), frontEnd.dimension());
        forEach(cepstra -> ClipFeatures.projected(cepstra, frontEnd), trees::add);
        return trees.grow(states);
    }

    private StateFrames gather(StateTying tying, int dimension, int most, UnaryOperator<float[]> features) {
        List<Alignment> alignments = new ArrayList<>();
        clips.forEach(clip -> alignments.add(clip.getValue()));
        StateFrames frames = new StateFrames(alignments, tying, dimension, most);
        forEach(features, (alignment, values) -> frames.add(alignment, tying, values));
        return frames;
    }

    private void forEach(UnaryOperator<float[]> features, BiConsumer<Alignment, float[]> consumer) {
        Batches.mapInOrder(
                clips,
                clip -> features.apply(data.cepstra(clip.getKey())),
                (clip, values) -> consumer.accept(clip.getValue(), values));
    }
}
