/** Loads the kind of transcriber that a checkpoint holds. */
package org.sonorant.internal.refiner;
