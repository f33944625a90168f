/**
 * The command's JSON events, read back as any consumer would read them. Tests and benchmarks judge the recogniser by
 * these and not by its internals.
 */
package org.sonorant.internal.events;
