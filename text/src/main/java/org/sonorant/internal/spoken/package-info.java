/**
 * Turns written English into the sentences and words that a reader would say. Language models and training transcripts
 * are both made of these words.
 */
package org.sonorant.internal.spoken;
