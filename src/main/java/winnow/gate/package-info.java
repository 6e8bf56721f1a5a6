/** The machinery behind the sampler: budget, streams, repair, failures and the journal. */
@NullMarked
package winnow.gate;

import org.jspecify.annotations.NullMarked;
