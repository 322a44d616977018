/** The runnable device: its options, and the wiring of device, store, pins and links. Internal. */
@NullMarked
package dev.radiorig.firmware;

import org.jspecify.annotations.NullMarked;
