/** Semi-tied covariances: the FAHMM with as many factors as features and no noise. EM needs noise, so it has a trainer of its own. */
package org.sonorant.internal.training.research.semitied;
