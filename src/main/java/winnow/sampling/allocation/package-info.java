/** Rules that decide which candidate gets the next replication, and when to stop. */
@NullMarked
package winnow.sampling.allocation;

import org.jspecify.annotations.NullMarked;
