package org.sonorant.internal.format;

/** A model, or a stage of one, that can go into a file. */
public interface Storable {
    /** Returns its shape in a few words, for people. */
    String describe();

    void writeTo(BinaryWriter out);
}
