package org.sonorant.internal.graph;

/**
 * A phone that may come next while the graph is built.
 *
 * @param nodes those that start it; none for a next word's first phone, which is reached through a junction
 */
record RightContext(int phone, int branch, Ints nodes) {}
