/** Bayesian optimisation: a Gaussian process decides where each replication goes. */
@NullMarked
package winnow.solver.auto.bayes;

import org.jspecify.annotations.NullMarked;
