/** The {@code eval} command, which counts word errors. */
package org.sonorant.internal.cli.eval;
