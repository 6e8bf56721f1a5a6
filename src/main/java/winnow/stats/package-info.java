/** Estimators, confidence intervals and rank tests. */
@NullMarked
package winnow.stats;

import org.jspecify.annotations.NullMarked;
