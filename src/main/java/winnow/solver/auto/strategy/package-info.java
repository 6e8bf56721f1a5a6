/**
 * What the strategies of {@code auto} share: the evidence, the lead, and the probe of the scale
 * that they search on.
 */
@NullMarked
package winnow.solver.auto.strategy;

import org.jspecify.annotations.NullMarked;
