/** The lab's devices: finding, leasing and flashing them, over MQTT and serial ports. Internal. */
@NullMarked
package dev.radiorig.lab;

import org.jspecify.annotations.NullMarked;
