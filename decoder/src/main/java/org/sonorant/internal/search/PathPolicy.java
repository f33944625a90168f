package org.sonorant.internal.search;

/** Scores the paths that arrive in a frame, and decides what happens where they meet. */
interface PathPolicy {
    /** Returns how many floats of hidden state each path carries. */
    int hiddenSize();

    /**
     * Starts a frame.
     *
     * @param from the paths of the frame before
     * @param into takes the paths that survive this one
     * @param beam how far below the frame's best a path is still worth keeping
     */
    void begin(float[] features, Paths from, Paths into, float beam);

    /** Names the path that the next arrivals continue, or {@link Paths#NONE}, and whether they leave its node. */
    void depart(int origin, boolean leavesNode);

    /** Takes a path that spends this frame in a node; its score does not include the frame yet. */
    void arrive(int node, int tiedState, int languageState, float score, float lookAhead, int history, int word);

    /** Ends the frame, after which every path's score includes it. */
    void end();
}
