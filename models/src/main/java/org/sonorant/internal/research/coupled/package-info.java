/**
 * Speech and its environment as two Markov chains that meet only in the frames (Karunatillake and Young 2003). The
 * search is the speech chain, and each path carries what it believes of the other.
 */
package org.sonorant.internal.research.coupled;
