/**
 * The embedded broker, and the credentials and access rules that it shares with Mosquitto.
 * Internal.
 */
@NullMarked
package dev.radiorig.lab.broker;

import org.jspecify.annotations.NullMarked;
