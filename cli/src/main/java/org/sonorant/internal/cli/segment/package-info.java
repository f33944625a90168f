/** The {@code segment} command, which finds speech and its speakers. */
package org.sonorant.internal.cli.segment;
