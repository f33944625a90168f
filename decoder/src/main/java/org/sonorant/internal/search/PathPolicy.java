package org.sonorant.internal.search;

/** Scores the paths that arrive in a frame, and decides what happens where they meet. */
interface PathPolicy {
    /**
     * Starts a frame.
     *
     * @param into takes the paths that survive it
     * @param beam how far below the frame's best a path is still worth keeping
     */
    void begin(float[] features, Paths into, float beam);

    /** Takes a path that spends this frame in a node; its score does not include the frame yet. */
    void arrive(int node, int tiedState, int languageState, float score, float lookAhead, int history, int word);
}
