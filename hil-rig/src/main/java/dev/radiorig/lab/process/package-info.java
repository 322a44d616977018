/** Starts processes on this machine, and makes sure that they end. Internal. */
@NullMarked
package dev.radiorig.lab.process;

import org.jspecify.annotations.NullMarked;
