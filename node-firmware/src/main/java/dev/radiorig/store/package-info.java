/** What a device keeps across a restart. Internal as classes; the files are a released format. */
@NullMarked
package dev.radiorig.store;

import org.jspecify.annotations.NullMarked;
