/**
 * Draws cases for a device by seeded chance, plays them against the model, and picks those that
 * reach something new. It knows no algorithm, and talks to no device.
 */
@NullMarked
package dev.radiorig.tools.conform.draw;

import org.jspecify.annotations.NullMarked;
