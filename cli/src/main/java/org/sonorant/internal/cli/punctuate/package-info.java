/** The subcommand that turns spoken form into written form. */
package org.sonorant.internal.cli.punctuate;
