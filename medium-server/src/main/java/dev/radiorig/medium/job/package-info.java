/**
 * A whole run as one value, and the wiring that plays it. The medium's core sees only the factory
 * that this package hands it. Internal.
 */
@NullMarked
package dev.radiorig.medium.job;

import org.jspecify.annotations.NullMarked;
