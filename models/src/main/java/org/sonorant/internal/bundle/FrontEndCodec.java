package org.sonorant.internal.bundle;

import java.util.List;
import java.util.Optional;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.frontend.CmnSettings;
import org.sonorant.internal.frontend.Encoder;
import org.sonorant.internal.frontend.Filterbank;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.LargeEncoder;
import org.sonorant.internal.frontend.Mfcc;
import org.sonorant.internal.frontend.Pretrained;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.frontend.QuantisedLogMel;
import org.sonorant.internal.frontend.SpectralFeatures;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.frontend.Transformer;

/** Stores the front end that a model was trained with. */
public final class FrontEndCodec {
    /** The version of each format that holds a front end. */
    public static final int VERSION = 4;

    private static final int TDNNS_FROM_VERSION = 2;
    private static final int TRANSFORMERS_FROM_VERSION = 3;
    private static final int MFCC = 0;
    private static final int LOG_MEL = 1;
    private static final int NO_ENCODER = 0;
    private static final int TDNN = 1;
    private static final int TRANSFORMER = 2;
    private static final int LARGE = 3;

    private FrontEndCodec() {}

    public static void write(FrontEnd frontEnd, BinaryWriter out) {
        write(frontEnd.spectrum(), out);
        write(frontEnd.spectral(), out);
        out.writeInt(frontEnd.contextFrames());
        frontEnd.encoder().ifPresentOrElse(encoder -> write(encoder, out), () -> out.writeInt(NO_ENCODER));
        out.writeInt(frontEnd.projection().outputs());
        out.writeInt(frontEnd.projection().inputs());
        out.writeFloats(frontEnd.projection().weights());
        out.writeList(frontEnd.predecessors(), out::writeInt);
    }

    public static FrontEnd read(BinaryReader in) {
        return read(in, checkpoint -> ParakeetStore.ofUser().open(checkpoint));
    }

    /** Takes where a large encoder will find its pretrained weights. */
    public static FrontEnd read(BinaryReader in, Pretrained.Store store) {
        SpectrumSettings spectrum = readSpectrum(in);
        return new FrontEnd(
                spectrum,
                readSpectral(in, spectrum.bands()),
                in.readInt(),
                readEncoder(in, store),
                new Projection(in.readInt(), in.readInt(), in.readFloats()),
                in.version() < TRANSFORMERS_FROM_VERSION ? List.of() : in.readList(in::readInt));
    }

    private static void write(SpectrumSettings spectrum, BinaryWriter out) {
        out.writeInt(spectrum.sampleRate());
        out.writeInt(spectrum.windowSamples());
        out.writeInt(spectrum.stepSamples());
        out.writeInt(spectrum.bands());
        out.writeFloat(spectrum.lowHertz());
        out.writeFloat(spectrum.highHertz());
        out.writeString(spectrum.filterbank().name());
    }

    private static SpectrumSettings readSpectrum(BinaryReader in) {
        return new SpectrumSettings(
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readFloat(),
                in.readFloat(),
                in.version() < TRANSFORMERS_FROM_VERSION ? Filterbank.KALDI : Filterbank.valueOf(in.readString()));
    }

    private static void write(SpectralFeatures spectral, BinaryWriter out) {
        if (spectral instanceof Mfcc mfcc) {
            out.writeInt(MFCC);
            out.writeFloats(mfcc.normaliser().priorLogSpectrum());
            out.writeFloat(mfcc.normaliser().priorFrames());
            out.writeFloat(mfcc.normaliser().memoryFrames());
            out.writeFloat(mfcc.normaliser().floorNats());
            out.writeInt(mfcc.size());
        } else {
            out.writeInt(LOG_MEL);
        }
    }

    private static SpectralFeatures readSpectral(BinaryReader in, int bands) {
        return switch (in.version() < TRANSFORMERS_FROM_VERSION ? MFCC : in.readInt()) {
            case MFCC ->
                new Mfcc(
                        new CmnSettings(in.readFloats(), in.readFloat(), in.readFloat(), in.readFloat()), in.readInt());
            case LOG_MEL -> new QuantisedLogMel(bands);
            default -> throw new IllegalArgumentException("it has an unknown kind of features");
        };
    }

    private static void write(Encoder encoder, BinaryWriter out) {
        if (encoder instanceof LargeEncoder large) {
            out.writeInt(LARGE);
            TransformerCodec.write(large.head(), out);
            TensorCodec.write(large.adapter(), out);
            out.writeString(large.parakeet().name());
            out.writeString(large.parakeet().commit());
            out.writeString(large.parakeet().sha256());
        } else if (encoder instanceof Transformer transformer) {
            out.writeInt(TRANSFORMER);
            TransformerCodec.write(transformer, out);
        } else {
            throw new IllegalArgumentException("a time-delay network is only read; copy its file");
        }
    }

    private static Optional<Encoder> readEncoder(BinaryReader in, Pretrained.Store store) {
        return switch (in.version() < TDNNS_FROM_VERSION ? NO_ENCODER : in.readInt()) {
            case NO_ENCODER -> Optional.empty();
            case TDNN -> Optional.of(TdnnCodec.read(in));
            case TRANSFORMER -> Optional.of(TransformerCodec.read(in));
            case LARGE ->
                Optional.of(new LargeEncoder(
                        TransformerCodec.read(in),
                        TensorCodec.read(in),
                        new Pretrained(in.readString(), in.readString(), in.readString()),
                        store));
            default -> throw new IllegalArgumentException("it has an unknown kind of encoder");
        };
    }
}
