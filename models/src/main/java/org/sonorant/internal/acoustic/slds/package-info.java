/**
 * The switching linear dynamical system (Rosti 2004, chapter 6) and inference in it. The exact Kalman filter and
 * smoother are the reference and serve training; a steady-state filter makes decoding affordable.
 */
package org.sonorant.internal.acoustic.slds;
