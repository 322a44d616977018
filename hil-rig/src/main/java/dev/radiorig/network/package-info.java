/**
 * A network, what is known of its radio and its drawing, and the generators. Files are read in
 * {@code format}. Internal.
 */
@NullMarked
package dev.radiorig.network;

import org.jspecify.annotations.NullMarked;
