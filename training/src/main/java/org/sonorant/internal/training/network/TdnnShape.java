package org.sonorant.internal.training.network;

/**
 * The sizes of a network.
 *
 * @param width how many values pass from block to block
 * @param wide how many values a block filters over time
 * @param taps how many frames such a filter spans
 * @param delayFrames how many blocks look a frame ahead: every second one, from the first
 */
public record TdnnShape(int stride, int width, int wide, int blocks, int taps, int delayFrames, int bottleneck) {
    /** The widths are whole tiles of the kernel at any vector size. */
    public static final TdnnShape USUAL = new TdnnShape(3, 192, 432, 10, 5, 3, 64);

    boolean waits(int block) {
        return block % 2 == 0 && block / 2 < delayFrames;
    }
}
