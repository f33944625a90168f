/**
 * The three target-directed models of Ma (2000), and their extended Kalman filter. They are one model, with a curved
 * observation map, with several components, or with several maps for each.
 */
package org.sonorant.internal.research.resonance;
