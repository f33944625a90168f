package org.sonorant.internal.call;

/**
 * A channel as it was at a boundary. The two counts let it go on under a model that can't use its state.
 *
 * @param state is empty if it has had no boundary
 */
public record SavedChannel(long frame, long utterances, byte[] state) {
    public static final SavedChannel UNSTARTED = new SavedChannel(0, 0, new byte[0]);
}
