/**
 * Decodes many recordings at once, each on one thread of a pool, with results in the order of the inputs. Where no one
 * waits for a word, that costs less than a pipeline for each.
 */
package org.sonorant.internal.batch;
