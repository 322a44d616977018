/**
 * What a labeling scheme is given and gives back. Public API; the built-in schemes use nothing
 * more.
 */
@NullMarked
package dev.radiorig.labeling;

import org.jspecify.annotations.NullMarked;
