/** Manifests: tables of clips with their speakers and transcripts. */
package org.sonorant.internal.manifest;
