/** What a program may need to know about model files. The models themselves are internal. */
package org.sonorant.model;
