/** What a second pass asks of a model that hears whole utterances. Each kind of model has a package beside this one. */
package org.sonorant.internal.transcriber;
