/** The {@code latency} command, which replays recordings and times their words. */
package org.sonorant.internal.cli.latency;
