/** Words and how they are pronounced. The phone set is whatever the pronunciations use, plus silence and noise. */
package org.sonorant.internal.lexicon;
