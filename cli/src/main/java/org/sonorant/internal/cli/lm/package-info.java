/** The {@code lm} command, which makes an n-gram language model from text. */
package org.sonorant.internal.cli.lm;
