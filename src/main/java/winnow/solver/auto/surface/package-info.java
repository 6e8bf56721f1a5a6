/** Response surfaces: regression that sees through the noise around the best place. */
@NullMarked
package winnow.solver.auto.surface;

import org.jspecify.annotations.NullMarked;
