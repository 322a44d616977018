/**
 * The description of a run: every option declared once, in {@link dev.radiorig.options.RunOptions},
 * and the value that holds a choice of them. Nothing here reads a file or knows what an option
 * does.
 */
@NullMarked
package dev.radiorig.options;

import org.jspecify.annotations.NullMarked;
