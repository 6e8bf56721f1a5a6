/**
 * The estimation-of-distribution algorithms and random searches of Hedar, Allam and Fahim (2020).
 */
@NullMarked
package winnow.solver.eda;

import org.jspecify.annotations.NullMarked;
