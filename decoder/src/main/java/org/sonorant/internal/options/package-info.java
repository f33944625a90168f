/**
 * What a client may choose for its own stream, whether in Kafka headers or in a URL. It reads and limits those options,
 * and makes the recogniser and the channels' streams that they ask for.
 */
package org.sonorant.internal.options;
