/** Charts, their theme and their export as files. No JavaFX. */
@NullMarked
package winnow.chart;

import org.jspecify.annotations.NullMarked;
