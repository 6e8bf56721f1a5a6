/** Particle swarm optimisation with an allocation rule. */
@NullMarked
package winnow.solver.swarm;

import org.jspecify.annotations.NullMarked;
