/**
 * Regression on points and numbers: a Gaussian process and polynomial fits. It knows no sampler.
 */
@NullMarked
package winnow.surrogate;

import org.jspecify.annotations.NullMarked;
