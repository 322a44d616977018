/**
 * Carries out an experiment in a lab, checks each device against its twin, and judges the outcome.
 * It writes no files. Internal.
 */
@NullMarked
package dev.radiorig.run;

import org.jspecify.annotations.NullMarked;
