/**
 * Models whose states see each frame through a matrix. Semi-tied covariances and factored precisions are both of this
 * kind, and differ only in how the matrices are trained.
 */
package org.sonorant.internal.research.transformed;
