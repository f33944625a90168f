/**
 * The part of the search that all streams share: the graph of HMM states over the vocabulary, and the language
 * model's look-ahead on it. Both are built once and never change.
 */
package org.sonorant.internal.graph;
