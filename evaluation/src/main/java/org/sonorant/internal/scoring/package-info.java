/**
 * Word error rates (WER): compares a transcript with its reference, word by word. The counts are those of NIST's
 * {@code sclite}, so that our error rates can stand beside published ones.
 */
package org.sonorant.internal.scoring;
