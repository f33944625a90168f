/**
 * Where the results of long runs go. Each place is tried before the work starts, so that hours are not lost to a wrong
 * path.
 */
package org.sonorant.internal.training.output;
