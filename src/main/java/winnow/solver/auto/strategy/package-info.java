/**
 * What the strategies of {@code auto} share: the evidence, the coordinates, and the way to a
 * model's minimum.
 */
@NullMarked
package winnow.solver.auto.strategy;

import org.jspecify.annotations.NullMarked;
