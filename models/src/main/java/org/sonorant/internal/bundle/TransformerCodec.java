package org.sonorant.internal.bundle;

import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.frontend.Transformer;
import org.sonorant.internal.frontend.Transformer.Block;
import org.sonorant.internal.neural.LayerNorm;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.QuantisedMatrix;
import org.sonorant.internal.neural.RelativeHeads;
import org.sonorant.internal.neural.TransformerLayer;

/** Stores a transformer encoder. Its matrices are stored as the kernels read them, in 8 bits. */
final class TransformerCodec {
    private TransformerCodec() {}

    static void write(Transformer encoder, BinaryWriter out) {
        out.writeInt(encoder.chunkFrames());
        out.writeInt(encoder.leftContext());
        write(encoder.conv1(), out);
        write(encoder.conv2(), out);
        out.writeFloats(encoder.position());
        out.writeList(encoder.blocks(), block -> {
            write(block.layer(), out);
            write(block.heads(), out);
        });
        write(encoder.norm(), out);
        write(encoder.bottleneck(), out);
    }

    static Transformer read(BinaryReader in) {
        return new Transformer(
                in.readInt(),
                in.readInt(),
                readLinear(in),
                readLinear(in),
                in.readFloats(),
                in.readList(() -> new Block(readLayer(in), readHeads(in))),
                readNorm(in),
                readLinear(in));
    }

    private static void write(TransformerLayer layer, BinaryWriter out) {
        write(layer.attentionNorm(), out);
        write(layer.queryKeyValue(), out);
        write(layer.out(), out);
        write(layer.mlpNorm(), out);
        write(layer.mlpIn(), out);
        write(layer.mlpOut(), out);
    }

    private static TransformerLayer readLayer(BinaryReader in) {
        return new TransformerLayer(
                readNorm(in), readLinear(in), readLinear(in), readNorm(in), readLinear(in), readLinear(in));
    }

    private static void write(RelativeHeads heads, BinaryWriter out) {
        out.writeInt(heads.farthestBack());
        out.writeFloats(heads.positionBias());
        out.writeFloats(heads.sinkBias());
        out.writeFloats(heads.sinkKey());
        out.writeFloats(heads.sinkValue());
    }

    private static RelativeHeads readHeads(BinaryReader in) {
        return new RelativeHeads(in.readInt(), in.readFloats(), in.readFloats(), in.readFloats(), in.readFloats());
    }

    private static void write(LayerNorm norm, BinaryWriter out) {
        out.writeFloats(norm.gain());
        out.writeFloats(norm.bias());
    }

    private static LayerNorm readNorm(BinaryReader in) {
        return new LayerNorm(in.readFloats(), in.readFloats());
    }

    private static void write(Linear layer, BinaryWriter out) {
        out.writeFloats(layer.bias());
        out.writeFloats(layer.weights().steps());
        out.writeInts(layer.weights().lines());
    }

    private static Linear readLinear(BinaryReader in) {
        float[] bias = in.readFloats();
        return new Linear(new QuantisedMatrix(bias.length, in.readFloats(), in.readInts()), bias);
    }
}
