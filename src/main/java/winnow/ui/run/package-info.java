/** The Run screen: one solver on one problem, live. */
@NullMarked
package winnow.ui.run;

import org.jspecify.annotations.NullMarked;
