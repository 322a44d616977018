/** Readers of the text formats that have a syntax of their own. Internal. */
@NullMarked
package dev.radiorig.network.format.text;

import org.jspecify.annotations.NullMarked;
