/**
 * What boards did on their own radios, and how twins are played on that and compared with them. It
 * talks to no device.
 */
@NullMarked
package dev.radiorig.air;

import org.jspecify.annotations.NullMarked;
