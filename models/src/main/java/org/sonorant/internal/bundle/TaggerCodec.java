package org.sonorant.internal.bundle;

import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.neural.ByteRows;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.tagger.Lstm;
import org.sonorant.internal.tagger.Tagger;
import org.sonorant.internal.tagger.TaggerVocabulary;

/** Reads the tagger's file, which {@code export.py} in {@code english-model/tagger} writes. */
final class TaggerCodec {
    static final FileFormat FORMAT = new FileFormat("TAGR", 1);

    private TaggerCodec() {}

    static Tagger read(BinaryReader in) {
        return new Tagger(
                new TaggerVocabulary(in.readBytes(), in.readChars(), in.readBytes()),
                readRows(in),
                in.readList(() -> new Tagger.Layer(readLstm(in), readLstm(in))),
                readLinear(in));
    }

    private static Lstm readLstm(BinaryReader in) {
        return new Lstm(readLinear(in), readRows(in).toFloats());
    }

    private static Linear readLinear(BinaryReader in) {
        return readRows(in).toLinear(in.readFloats());
    }

    private static ByteRows readRows(BinaryReader in) {
        return new ByteRows(in.readBytes(), in.readFloats());
    }
}
