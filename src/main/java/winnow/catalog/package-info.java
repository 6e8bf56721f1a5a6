/** The built-in problems: test functions with their noise, and applications. */
@NullMarked
package winnow.catalog;

import org.jspecify.annotations.NullMarked;
