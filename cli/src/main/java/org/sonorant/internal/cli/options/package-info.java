/** The options that several commands share: which audio, which model, and how to search. */
package org.sonorant.internal.cli.options;
