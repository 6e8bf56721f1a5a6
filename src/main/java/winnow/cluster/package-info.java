/** Replications on other machines. The only user of Apache Ignite. */
@NullMarked
package winnow.cluster;

import org.jspecify.annotations.NullMarked;
