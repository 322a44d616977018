/**
 * The medium on another machine: both ends of its protocol with the rig. Internal as classes; the
 * protocol is public.
 */
@NullMarked
package dev.radiorig.medium.remote;

import org.jspecify.annotations.NullMarked;
