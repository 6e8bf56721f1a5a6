/** The user's own simulator: a formula, a program or a Java class. */
@NullMarked
package winnow.model;

import org.jspecify.annotations.NullMarked;
