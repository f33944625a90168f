/**
 * A whole model and the files of its folder. The parts know how to store themselves; this package names the files and
 * checks that they fit each other.
 */
package org.sonorant.internal.bundle;
