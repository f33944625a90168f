package org.sonorant.internal.training.network;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.frontend.Tdnn;

/**
 * Trains a network by cross entropy. A step's clips are split into a fixed number of shards, so the result does not
 * depend on the number of cores, nor on where a run was killed and resumed.
 */
public final class TdnnTrainer {
    private static final FileFormat CHECKPOINT = new FileFormat("NETW", 1);
    private static final int SHARDS = 8;
    private static final int SHARD_FRAMES = 850;
    private static final int HELD_OUT_EVERY = 200;
    private static final int MOST_HELD_OUT = 200;
    private static final int STEPS_PER_CHECKPOINT = 50;
    // The learning rate falls to zero over this last share of the steps.
    private static final double SLOWING_SHARE = 0.85;

    private final TdnnShape shape;
    private final TrainingExamples examples;
    private final Consumer<String> progress;
    private final Weights weights;
    private final Optimiser optimiser;
    private final List<TdnnPass> passes;
    private final List<Weights> gradients;
    private final List<Integer> training = new ArrayList<>();
    private final List<Integer> heldOut = new ArrayList<>();
    private Loss recent = Loss.NONE;

    public TdnnTrainer(TdnnShape shape, int inputs, int states, TrainingExamples examples, Consumer<String> progress) {
        this.shape = shape;
        this.examples = examples;
        this.progress = progress;
        weights = Weights.random(shape, inputs, states, new SplittableRandom(0));
        optimiser = new Optimiser(weights);
        passes = Stream.generate(() -> new TdnnPass(weights)).limit(SHARDS).toList();
        gradients = Stream.generate(weights::zeros).limit(SHARDS).toList();
        int spacing = Math.max(HELD_OUT_EVERY, examples.count() / MOST_HELD_OUT);
        IntStream.range(0, examples.count()).forEach(index -> (index % spacing == 1 ? heldOut : training).add(index));
    }

    /** Trains, or goes on from what {@code checkpoint} holds. */
    public Tdnn train(int epochs, Path checkpoint) throws IOException {
        CHECKPOINT.readIfSound(checkpoint, in -> {
            optimiser.readFrom(in);
            return true;
        });
        int step = 0;
        for (int epoch = 0; epoch < epochs; epoch++) {
            List<List<Integer>> shards = shards(epoch);
            for (int first = 0; first < shards.size(); first += SHARDS) {
                if (++step <= optimiser.steps()) {
                    continue;
                }
                double done = epoch + (double) first / shards.size();
                int end = Math.min(shards.size(), first + SHARDS);
                learn(shards.subList(first, end), epoch, Math.min(1, (1 - done / epochs) / SLOWING_SHARE));
                if (step % STEPS_PER_CHECKPOINT == 0 || (epoch == epochs - 1 && end == shards.size())) {
                    CHECKPOINT.write(checkpoint, optimiser::writeTo);
                    report(epoch + (double) end / shards.size(), epochs);
                }
            }
        }
        return weights.toNetwork(shape.stride());
    }

    private List<List<Integer>> shards(int epoch) {
        List<Integer> order = new ArrayList<>(training);
        Collections.shuffle(order, new Random(epoch));
        List<List<Integer>> shards = new ArrayList<>();
        for (int first = 0, end = 0; first < order.size(); first = end) {
            for (int frames = 0; frames < SHARD_FRAMES && end < order.size(); end++) {
                frames += examples.frames(order.get(end));
            }
            shards.add(order.subList(first, end));
        }
        return shards;
    }

    private void learn(List<List<Integer>> shards, int epoch, double rateShare) throws IOException {
        List<Loss> losses = IntStream.range(0, shards.size())
                .parallel()
                .mapToObj(shard -> {
                    Loss loss = passes.get(shard)
                            .score(shards.get(shard).stream()
                                    .map(index ->
                                            examples.varied(index, new SplittableRandom(((long) epoch << 32) + index)))
                                    .toList());
                    passes.get(shard).backward(gradients.get(shard));
                    return loss;
                })
                .toList();
        recent = losses.stream().reduce(recent, Loss::plus);
        if (!Double.isFinite(recent.nats())) {
            throw new IOException("the network's training diverged in epoch " + (epoch + 1)
                    + "; check the clips for damaged audio, or use --features cepstra");
        }
        optimiser.step(gradients, rateShare);
    }

    private void report(double done, int epochs) {
        Loss unseen = heldOut.stream()
                .map(index -> passes.get(0).score(List.of(examples.plain(index))))
                .reduce(Loss.NONE, Loss::plus);
        double frames = Math.max(1, unseen.frames());
        progress.accept(String.format(
                Locale.ROOT,
                "  epoch %.2f of %d: %.3f nats a frame; on %d held-out clips %.3f, and %.1f%% right",
                done,
                epochs,
                recent.nats() / Math.max(1, recent.frames()),
                heldOut.size(),
                unseen.nats() / frames,
                100 * unseen.hits() / frames));
        recent = Loss.NONE;
    }
}
