/**
 * Sample-rate conversion in push style, for callers that are handed audio instead of reading it. Nothing here is
 * public API.
 */
package org.sonorant.internal.audio;
