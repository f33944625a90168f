/** The {@code align} command, which times the words of a known transcript. */
package org.sonorant.internal.cli.align;
