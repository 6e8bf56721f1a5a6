/** The command line. */
@NullMarked
package winnow.cli;

import org.jspecify.annotations.NullMarked;
