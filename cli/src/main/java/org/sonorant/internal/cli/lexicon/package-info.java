/** The {@code lexicon} command, which adds pronunciations by G2P. */
package org.sonorant.internal.cli.lexicon;
