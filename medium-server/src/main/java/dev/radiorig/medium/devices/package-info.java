/**
 * Nodes on devices: the exchange of each round, and recovery from whatever the lab does to it.
 * Internal.
 */
@NullMarked
package dev.radiorig.medium.devices;

import org.jspecify.annotations.NullMarked;
