/**
 * What is to be run, whatever it is run on: network, algorithm, labels, sources and radio faults.
 * Internal.
 */
@NullMarked
package dev.radiorig.experiment;

import org.jspecify.annotations.NullMarked;
