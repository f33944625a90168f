package org.sonorant.internal.training.recipe;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.sonorant.internal.acoustic.StateNames;
import org.sonorant.internal.acoustic.UnusableStateException;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.estimation.SldsStart;
import org.sonorant.internal.training.recipe.TrainingData.Example;

/** Hands a FAHMM and its aligned clips to the {@link DynamicsTrainer}. */
record DynamicsStep(AlignedData aligned, Snapshot from, Dynamics dynamics, Lexicon lexicon, TrainingLog log) {
    Slds train() {
        StateNames names = new StateNames(from.tying(), lexicon.phones());
        try {
            return new DynamicsTrainer(from.acoustic(), trackedClips(), dynamics, names, log::progress).train();
        } catch (UnusableStateException e) {
            throw new UncheckedIOException(
                    new IOException(e.describe(names) + "; train with more speech or fewer factors", e));
        }
    }

    private List<TrackedClip> trackedClips() {
        SldsStart start = new SldsStart(from.acoustic());
        return aligned.clips().parallelStream()
                .map(clip -> TrackedClip.of(
                        clip.getKey().id(), () -> features(clip.getKey()), clip.getValue(), from.tying(), start))
                .toList();
    }

    private float[] features(Example example) {
        return ClipFeatures.projected(aligned.data().cepstra(example), from.frontEnd());
    }
}
