package org.sonorant.internal.research.chains;

import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sonorant.internal.acoustic.LogDomain;

/** The two approximations that raise a lower bound on the likelihood until it stands still. */
final class Variational {
    private static final int MOST_ROUNDS = 30;
    private static final double SETTLED_NATS_A_FRAME = 1e-4;

    private Variational() {}

    static TwoChains.Marginals structured(TwoChains chains) {
        return settle(chains, new double[0][], (ofFirst, ofSecond) -> {
            double[][] evidence = chains.forFirst(ofSecond);
            Chain.Posterior first = chains.first().infer(evidence);
            Chain.Posterior second = chains.second().infer(chains.forSecond(first.marginals()));
            // The second's likelihood holds the expected evidence, so the first adds only its divergence from its
            // prior.
            double bound = second.logLikelihood() + first.logLikelihood() - expected(first.marginals(), evidence);
            return new TwoChains.Marginals(first.marginals(), second.marginals(), OptionalDouble.of(bound));
        });
    }

    static TwoChains.Marginals meanField(TwoChains chains) {
        double[][] start =
                chains.first().infer(chains.forFirst(chains.guessSecond())).marginals();
        return settle(chains, start, (ofFirst, ofSecond) -> {
            double bound = sweep(chains.first(), ofFirst, chains.forFirst(ofSecond));
            double[][] evidence = chains.forSecond(ofFirst);
            bound += sweep(chains.second(), ofSecond, evidence);
            return new TwoChains.Marginals(ofFirst, ofSecond, OptionalDouble.of(bound + expected(ofSecond, evidence)));
        });
    }

    private static TwoChains.Marginals settle(
            TwoChains chains, double[][] ofFirst, BiFunction<double[][], double[][], TwoChains.Marginals> round) {
        TwoChains.Marginals current = round.apply(ofFirst, chains.guessSecond());
        for (int done = 1; done < MOST_ROUNDS; done++) {
            double before = current.logLikelihood().orElseThrow();
            current = round.apply(current.first(), current.second());
            if (current.logLikelihood().orElseThrow() - before <= SETTLED_NATS_A_FRAME * chains.frames()) {
                break;
            }
        }
        return current;
    }

    /** Fits each frame in turn to its neighbours. Returns the expected log prior plus the entropy. */
    private static double sweep(Chain chain, double[][] marginals, double[][] evidence) {
        double[][] logTransitions =
                Stream.of(chain.transitions()).map(Variational::logarithms).toArray(double[][]::new);
        double bound = 0;
        for (int time = 0; time < marginals.length; time++) {
            double[] fromBefore = time == 0 ? logarithms(chain.initial()) : new double[chain.size()];
            double[] own = evidence[time].clone();
            for (int state = 0; state < own.length; state++) {
                for (int other = 0; other < own.length; other++) {
                    fromBefore[state] += time == 0 ? 0 : marginals[time - 1][other] * logTransitions[other][state];
                    own[state] += time == marginals.length - 1
                            ? 0
                            : marginals[time + 1][other] * logTransitions[state][other];
                }
                own[state] += fromBefore[state];
            }
            LogDomain.normalise(own);
            marginals[time] = own;
            for (int state = 0; state < own.length; state++) {
                bound += own[state] > 0 ? own[state] * (fromBefore[state] - Math.log(own[state])) : 0;
            }
        }
        return bound;
    }

    private static double expected(double[][] marginals, double[][] evidence) {
        double sum = 0;
        for (int time = 0; time < marginals.length; time++) {
            for (int state = 0; state < marginals[time].length; state++) {
                sum += marginals[time][state] * evidence[time][state];
            }
        }
        return sum;
    }

    private static double[] logarithms(double[] values) {
        return DoubleStream.of(values).map(Math::log).toArray();
    }
}
