/** The window: its shell here, and a sub-package for each feature. */
@NullMarked
package winnow.ui;

import org.jspecify.annotations.NullMarked;
