/** LEDs, the pulse pin and the button. Only {@code Pi4jPins} knows Pi4J. Internal. */
@NullMarked
package dev.radiorig.gpio;

import org.jspecify.annotations.NullMarked;
