/**
 * The two ends around the service: sending audio, and reading transcripts.
 * Both use only the topics' public contract.
 */
package org.sonorant.internal.kafka.tools;
