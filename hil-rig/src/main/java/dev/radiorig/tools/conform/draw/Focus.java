package dev.radiorig.tools.conform.draw;

/** Which cases a check draws. */
public enum Focus {
/** What nodes go through in runs. */
RUNS,
/** That, with any twist of what a node is given. */
ANY_TWIST,
EQUAL_TEXTS,
MESSAGE_IDS,
TEXT_LENGTH,
MESSAGE_COUNT,
RAW_BYTES
}
