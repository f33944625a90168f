/**
 * Injects faults into a running service while calls flow, and compares its finals with those of transcribe.
 * A test runs a few faults, and tests/kafka-faults many.
 */
package org.sonorant.internal.faults;
