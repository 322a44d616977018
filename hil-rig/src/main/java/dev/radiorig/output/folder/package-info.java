/**
 * The run folder: writing it as a run goes, and opening it again. Internal as classes; the files
 * are released formats.
 */
@NullMarked
package dev.radiorig.output.folder;

import org.jspecify.annotations.NullMarked;
