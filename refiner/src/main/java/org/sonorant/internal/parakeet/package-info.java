/** NVIDIA's Parakeet as it was published: its features, its CTC head, and a search that favours a user's phrases. */
package org.sonorant.internal.parakeet;
