/** The Compare screen: the set-up of a study and its dashboard. */
@NullMarked
package winnow.ui.compare;

import org.jspecify.annotations.NullMarked;
