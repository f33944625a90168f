/**
 * Microphones, files and pipes as streams of mono samples. Open one with {@link org.sonorant.audio.AudioFiles} or
 * {@link org.sonorant.audio.Microphone}, and read it as an {@link org.sonorant.audio.AudioSource}.
 */
package org.sonorant.audio;
