/**
 * A run together with its folder, reports and live view: what the command line and the Java API
 * both call. Internal.
 */
@NullMarked
package dev.radiorig.session;

import org.jspecify.annotations.NullMarked;
