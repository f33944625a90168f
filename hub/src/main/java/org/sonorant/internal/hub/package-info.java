/** Fetches a model's files from the Hugging Face hub, into the cache that its own libraries use. */
package org.sonorant.internal.hub;
