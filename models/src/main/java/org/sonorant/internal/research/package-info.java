/**
 * The acoustic models that exist to be compared with the FAHMM and the SLDS, a package for each. The rest of Sonorant
 * reaches them only through {@link org.sonorant.internal.research.ResearchModels}.
 */
package org.sonorant.internal.research;
