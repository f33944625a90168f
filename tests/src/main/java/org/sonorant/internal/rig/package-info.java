/**
 * A real broker and real services in processes of their own, and a plain client for their topics.
 * The Kafka tests, the fault run and the benchmark share it.
 */
package org.sonorant.internal.rig;
