/**
 * Live speaker diarisation with any model. The recogniser's words say where speech is, and a small network of its own
 * says whose it is, since the recogniser's features are trained to forget the speaker.
 */
package org.sonorant.internal.speakers;
