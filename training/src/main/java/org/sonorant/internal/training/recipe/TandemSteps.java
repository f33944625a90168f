package org.sonorant.internal.training.recipe;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.bundle.FrontEndCodec;
import org.sonorant.internal.frontend.CmnSettings;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.Mfcc;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.network.TdnnTrainer;
import org.sonorant.internal.training.recipe.TrainingData.Example;
import org.sonorant.internal.training.tying.TreeGrower;

/**
 * Trains the front end's network on an earlier model's alignments. Its frames are too long for three states a phone,
 * so its targets are whole phones in context.
 */
final class TandemSteps implements Closeable {
    private static final int PHONE_PARTS = 3;
    // The Gaussians must know the features of hard audio too, and those of clips that the network has not memorised.
    private static final double VARIED_SHARE = 0.6;

    private final TrainingData data;
    private final Snapshot teacher;
    private final Tandem tandem;
    private final Checkpoints checkpoints;
    private final TrainingLog log;
    private final PhoneTimes times;
    private final StateTying targets;
    private final Optional<VariedClips> variations;

    TandemSteps(
            TrainingData data,
            Steps steps,
            Snapshot teacher,
            int states,
            Tandem tandem,
            Checkpoints checkpoints,
            TrainingLog log)
            throws IOException {
        this.data = data;
        this.teacher = teacher;
        this.tandem = tandem;
        this.checkpoints = checkpoints;
        this.log = log;
        times = new PhoneTimes(
                data.examples(),
                example -> steps.align(teacher, example),
                teacher.frontEnd().stride(),
                checkpoints.next("phone times", ""));
        steps.reportUnaligned(data.examples(), times::has);
        targets = checkpoints.step(
                "targets",
                states,
                () -> tiePhones(steps.inputs(), states),
                StateTying::writeTo,
                StateTying::readFrom,
                tying -> tying.stateCount() + " phones in context");
        variations = tandem.augments()
                ? Optional.of(new VariedClips(data, tandem.noises(), checkpoints.next("calls", "")))
                : Optional.empty();
    }

    FrontEnd trainNetwork() throws IOException {
        String settings = tandem.shape() + " " + tandem.epochs() + TrainingData.describeFiles(tandem.noises());
        Path progress = checkpoints.next("network so far", settings);
        return checkpoints.step(
                "network",
                "",
                () -> learn(progress),
                FrontEndCodec::write,
                FrontEndCodec::read,
                learned -> learned.encoder().orElseThrow().describe());
    }

    /** Returns the spectra of a clip that the Gaussians are trained on. */
    float[] spectra(Example example) {
        SplittableRandom random = new SplittableRandom(~example.number());
        return variations.isPresent() && random.nextDouble() < VARIED_SHARE
                ? variations.get().draw(example, random)
                : data.spectra(example);
    }

    /** Returns the earlier model's alignments in the network's frames. */
    List<Map.Entry<Example, Alignment>> alignments() {
        return aligned().stream()
                .map(example ->
                        Map.entry(example, times.inFramesOf(tandem.shape().stride(), example)))
                .toList();
    }

    StateTying targets() {
        return targets;
    }

    @Override
    public void close() throws IOException {
        times.close();
        if (variations.isPresent()) {
            variations.get().close();
        }
    }

    private FrontEnd learn(Path progress) {
        SpeechExamples examples = new SpeechExamples(data, times, targets, variations, normaliser(), tandem.shape());
        try {
            return examples.frontEndOf(
                    new TdnnTrainer(tandem.shape(), examples.inputs(), targets.stateCount(), examples, log::progress)
                            .train(tandem.epochs(), progress));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private CmnSettings normaliser() {
        return teacher.frontEnd().spectral() instanceof Mfcc mfcc ? mfcc.normaliser() : data.normaliser();
    }

    private List<Example> aligned() {
        return data.sample(Steps.MOST_HOURS).stream().filter(times::has).toList();
    }

    /** To the trees, each spoken phone is one frame: the means of its start, its middle and its end. */
    private StateTying tiePhones(ProjectionInputs inputs, int states) {
        FrontEnd frontEnd = teacher.frontEnd();
        TreeGrower trees = new TreeGrower(teacher.tying().phoneCount(), 1, PHONE_PARTS * frontEnd.dimension());
        Batches.mapInOrder(
                aligned(), example -> inputs.projected(example, frontEnd.projection()), (example, features) -> {
                    Alignment phones = times.inFramesOf(frontEnd.stride(), example);
                    int[] ones = new int[phones.phones().length];
                    Arrays.fill(ones, 1);
                    trees.add(
                            new Alignment(phones.phones(), phones.positions(), ones, 0),
                            partMeans(phones.durations(), features, frontEnd.dimension()));
                });
        return trees.grow(states);
    }

    private static float[] partMeans(int[] durations, float[] features, int dimension) {
        float[] means = new float[durations.length * PHONE_PARTS * dimension];
        for (int phone = 0, start = 0; phone < durations.length; start += durations[phone++]) {
            for (int part = 0; part < PHONE_PARTS; part++) {
                int from = start + durations[phone] * part / PHONE_PARTS;
                int to = start + (durations[phone] * (part + 1) + PHONE_PARTS - 1) / PHONE_PARTS;
                for (int i = from * dimension; i < to * dimension; i++) {
                    means[(phone * PHONE_PARTS + part) * dimension + i % dimension] += features[i] / (to - from);
                }
            }
        }
        return means;
    }
}
