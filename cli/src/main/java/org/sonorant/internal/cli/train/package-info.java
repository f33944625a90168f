/** The {@code train} command, which makes an acoustic model from a corpus. */
package org.sonorant.internal.cli.train;
