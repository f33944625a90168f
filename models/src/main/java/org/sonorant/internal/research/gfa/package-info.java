/** The generative factor-analysed HMM of Yao and others (2005). It is scored by the FAHMM's kernels. */
package org.sonorant.internal.research.gfa;
