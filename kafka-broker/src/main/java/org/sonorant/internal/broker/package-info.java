/**
 * A real Kafka broker inside the JVM, for trying things out and for tests.
 * It is loaded from a folder of its own, so that its jars are on no other class path.
 */
package org.sonorant.internal.broker;
