/** Calibrates a model's word confidences on transcribed clips. */
package org.sonorant.internal.training.confidence;
