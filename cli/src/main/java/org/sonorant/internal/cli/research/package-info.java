/**
 * The research families in the command: their registry with their options, and {@code segment}, which needs one of
 * them.
 */
package org.sonorant.internal.cli.research;
