/** Makes a run's radio from the options and from what the topology's file says. Internal. */
@NullMarked
package dev.radiorig.network.radio;

import org.jspecify.annotations.NullMarked;
