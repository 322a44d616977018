/**
 * A network with what it takes to draw it, and the generators. Files are read in {@code format}.
 * Internal.
 */
@NullMarked
package dev.radiorig.topology;

import org.jspecify.annotations.NullMarked;
