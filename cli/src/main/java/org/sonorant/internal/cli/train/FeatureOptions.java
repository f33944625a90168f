package org.sonorant.internal.cli.train;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.training.corpus.NoiseFiles;
import org.sonorant.internal.training.recipe.Tandem;
import picocli.CommandLine.Option;

/** The options of {@code train} that choose the features. */
final class FeatureOptions {
    enum Features {
        CEPSTRA,
        NETWORK
    }

    @Option(
            names = "--features",
            paramLabel = "KIND",
            description =
                    "cepstra (MFCC), or network to learn them with a TDNN. Default: those of --from, or else cepstra.")
    @Nullable
    Features features;

    @Option(names = "--epochs", paramLabel = "N", description = "How often the network hears each clip. Default: 12.")
    @Nullable
    Integer epochs;

    @Option(names = "--noise", paramLabel = "FOLDER", description = "Audio without speech to mix into the clips.")
    @Nullable
    Path noise;

    @Option(names = "--no-augmentation", description = "Train the network on the clips as they are.")
    boolean plain;

    boolean asksForCepstra() {
        return features == Features.CEPSTRA;
    }

    Optional<Tandem> tandem() throws IOException {
        if (features != Features.NETWORK) {
            if (epochs != null || noise != null || plain) {
                throw new UsageException("--epochs, --noise and --no-augmentation need --features network");
            }
            return Optional.empty();
        }
        if (plain && noise != null) {
            throw new UsageException("--noise is augmentation; drop it or --no-augmentation");
        }
        List<Path> noises = noise == null ? List.of() : NoiseFiles.in(noise);
        int count = Objects.requireNonNullElse(epochs, Tandem.USUAL.epochs());
        return Optional.of(UsageException.checking(() -> new Tandem(Tandem.USUAL.shape(), count, !plain, noises)));
    }
}
