/**
 * The network that guesses, from the words alone, which have a capital and which mark follows each. It is trained by
 * {@code english-model/tagger}.
 */
package org.sonorant.internal.tagger;
