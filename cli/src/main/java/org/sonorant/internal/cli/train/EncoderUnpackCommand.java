package org.sonorant.internal.cli.train;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.training.encoder.UnpackedWeights;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "unpack",
        description = "Write a model's encoder for the Python package, to fine-tune it further.",
        footer = {"%nExample:", "  sonorant encoder unpack --out english.safetensors"})
final class EncoderUnpackCommand implements Subcommand {
    @Option(names = "--out", required = true, paramLabel = "FILE", description = "Ends in .safetensors.")
    Path out = Path.of("");

    @Option(names = "--from", paramLabel = "MODEL", description = "Default: the English model.")
    @Nullable
    Path from;

    @Override
    public int run(Console console) throws IOException {
        Writable.requireFile(out, List.of());
        UnpackedWeights.write(ModelFiles.named(from), out);
        console.message("wrote " + out);
        return DONE;
    }
}
