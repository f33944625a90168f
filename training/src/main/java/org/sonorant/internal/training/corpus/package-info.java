/** Corpora as lists of clips, and their frames on disk. Nothing here knows about models. */
package org.sonorant.internal.training.corpus;
