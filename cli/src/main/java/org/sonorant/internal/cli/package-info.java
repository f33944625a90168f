/**
 * The {@code sonorant} command, with a package for each subcommand. It reads arguments and prints, and leaves all other
 * work to the modules below it.
 */
package org.sonorant.internal.cli;
