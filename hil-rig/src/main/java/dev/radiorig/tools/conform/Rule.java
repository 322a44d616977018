package dev.radiorig.tools.conform;

import java.util.function.Consumer;

/**
 * A rule of the protocol.
 *
 * @param name what {@code --check} takes
 * @param check throws {@link CheckFailure} if the device breaks it
 */
record Rule(String name, String statement, Consumer<ScriptedRun> check) {}
