/**
 * The Java side of training a transformer encoder. It writes the aligned speech that the Python package learns from,
 * and builds a model from the weights that come back.
 */
package org.sonorant.internal.training.encoder;
