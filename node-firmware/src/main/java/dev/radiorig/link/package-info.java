/** Moves packets over MQTT and serial ports, without looking inside. Internal. */
@NullMarked
package dev.radiorig.link;

import org.jspecify.annotations.NullMarked;
