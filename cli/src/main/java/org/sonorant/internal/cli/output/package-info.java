/** How and where the commands print transcripts and events, with the options that choose it. */
package org.sonorant.internal.cli.output;
