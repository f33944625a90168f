/**
 * Which words may follow which: the automaton that the search reads, and the n-gram model behind it. The n-gram's
 * binary and ARPA forms belong here, and its estimation belongs to training.
 */
package org.sonorant.internal.language;
