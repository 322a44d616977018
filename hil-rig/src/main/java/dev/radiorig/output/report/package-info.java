/**
 * What people read about a run: the terminal summary, and the page, as a file or live. Internal.
 */
@NullMarked
package dev.radiorig.output.report;

import org.jspecify.annotations.NullMarked;
