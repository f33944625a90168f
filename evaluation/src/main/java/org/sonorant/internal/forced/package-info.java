/** Forced alignment of a whole recording with the transcript that a user brings. */
package org.sonorant.internal.forced;
