/** The commands that turn audio into words: {@code transcribe} and {@code listen}, with {@code devices}. */
package org.sonorant.internal.cli.transcribe;
