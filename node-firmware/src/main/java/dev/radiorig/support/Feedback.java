package dev.radiorig.support;

/** Where long work tells the user what it is doing. */
public interface Feedback {
  Feedback SILENT = line -> {};

  /** Something that the user should read. */
  void notice(String line);

  /** The current activity. It replaces the one before, and may never be shown. */
  default void progress(String activity) {}
}
