/**
 * Matrices, their plain and vector kernels, and the layers that networks are made of. It knows nothing of speech, and
 * every network runs on it.
 */
package org.sonorant.internal.neural;
