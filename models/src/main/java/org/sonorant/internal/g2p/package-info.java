/**
 * Pronounces words that a lexicon lacks, from their spelling. Rules derive what they can from listed words, and a
 * letter-to-sound model guesses the rest.
 */
package org.sonorant.internal.g2p;
