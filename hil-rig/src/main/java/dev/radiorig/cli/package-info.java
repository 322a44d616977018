/**
 * The {@code rig} command. A command class parses options and calls one thing. Internal as classes;
 * commands, flags and exit statuses are public.
 */
@NullMarked
package dev.radiorig.cli;

import org.jspecify.annotations.NullMarked;
