/**
 * The factor-analysed HMM (Rosti 2004, chapter 5), with the diagonal HMM as its case of no factors. Parameters are
 * plain records, which are packed once into the layout that the kernels read.
 */
package org.sonorant.internal.acoustic.fahmm;
