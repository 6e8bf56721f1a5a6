/** Results as HTML, CSV, LaTeX and IOHanalyzer files. */
@NullMarked
package winnow.report;

import org.jspecify.annotations.NullMarked;
