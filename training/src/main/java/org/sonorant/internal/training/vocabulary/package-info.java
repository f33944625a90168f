/**
 * Extends a lexicon by the words that texts and transcripts need. It chooses the words, and leaves their pronunciations
 * to the letter-to-sound model.
 */
package org.sonorant.internal.training.vocabulary;
