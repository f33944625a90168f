package org.sonorant.internal.training.recipe;

import java.util.List;
import org.sonorant.internal.acoustic.StateNames;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.training.estimation.SldsStart;
import org.sonorant.internal.training.recipe.TrainingData.Example;

/** Hands a FAHMM and its aligned clips to the {@link DynamicsTrainer}. */
record DynamicsStep(AlignedData aligned, Snapshot from, Dynamics dynamics, Lexicon lexicon, TrainingLog log) {
    Slds train() {
        StateNames names = new StateNames(from.tying(), lexicon.phones());
        return new DynamicsTrainer(from.acoustic(), trackedClips(), dynamics, names, log::progress).train();
    }

    private List<TrackedClip> trackedClips() {
        SldsStart start = new SldsStart(from.acoustic());
        return aligned.clips().parallelStream()
                .map(clip -> TrackedClip.of(
                        clip.getKey().clip().id(), () -> features(clip.getKey()), clip.getValue(), from.tying(), start))
                .toList();
    }

    private float[] features(Example example) {
        return aligned.features(example, from.frontEnd());
    }
}
