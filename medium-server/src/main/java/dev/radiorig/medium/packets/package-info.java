/** Real packets: how large a message is, how long it is on the air, and what that costs. */
@NullMarked
package dev.radiorig.medium.packets;

import org.jspecify.annotations.NullMarked;
