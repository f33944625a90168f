/** Turns the events of a replay into delays, and holds them against a user's limits. */
package org.sonorant.internal.latency.measure;
