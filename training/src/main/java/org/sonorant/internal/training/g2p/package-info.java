/**
 * Learns a letter-to-sound model from a lexicon, and measures it. Letters are aligned with phones first, and an n-gram
 * then learns the sequences of these pairs.
 */
package org.sonorant.internal.training.g2p;
