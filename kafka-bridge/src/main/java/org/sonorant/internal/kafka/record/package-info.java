/**
 * What the records of the topics mean: audio coming in, and dead letters and saved streams going out.
 * Nothing here talks to a broker or decodes speech.
 */
package org.sonorant.internal.kafka.record;
