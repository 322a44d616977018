/**
 * Carries out an experiment in a lab, has it judged, and leaves its folder: what the command line
 * and the Java API both call. Internal.
 */
@NullMarked
package dev.radiorig.run;

import org.jspecify.annotations.NullMarked;
