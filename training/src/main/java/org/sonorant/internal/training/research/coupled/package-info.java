/** Trains the coupled model. The speech chain learns from clean clips, and the environments from the same clips in noise. */
package org.sonorant.internal.training.research.coupled;
